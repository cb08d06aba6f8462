// tsc gives standard decorators a metadata object only if `Symbol.metadata` exists, so this must run before any class
// is defined. The other compilers fall back to the same symbol.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
