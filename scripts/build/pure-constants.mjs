// A bundler keeps a constant that nothing uses if making it might have an effect. None of ours has one that matters
// unless the constant is used, so each is marked. That is what lets an app leave out the features that it never names.
import MagicString from 'magic-string';

const PLAIN = /^(Literal|Identifier|(Arrow)?FunctionExpression|ClassExpression)$/;

/** Whether every bundler can see that evaluating the node does nothing, once the `calls` in it are marked. */
function isPlain(node, calls) {
  const all = (nodes) => nodes.every((part) => isPlain(part, calls));
  if (node.type === 'ArrayExpression') return all(node.elements);
  if (node.type === 'ObjectExpression') return all(node.properties);
  if (node.type === 'Property') return !node.computed && isPlain(node.value, calls);
  if (/^(Call|New)Expression$/.test(node.type)) return calls.push(node) && all([node.callee, ...node.arguments]);
  return PLAIN.test(node.type) || (node.type === 'UnaryExpression' && isPlain(node.argument, calls));
}

export const pureConstants = {
  name: 'pure-constants',
  renderChunk(code, _chunk, { format }) {
    if (format !== 'es') return null;
    const text = new MagicString(code);
    for (const { declarations = [] } of this.parse(code).body) {
      for (const { init } of declarations) {
        const calls = [];
        if (!init || isPlain(init, calls)) for (const { start } of calls) text.appendLeft(start, '/* @__PURE__ */ ');
        else text.appendLeft(init.start, '/* @__PURE__ */ (() => (').appendLeft(init.end, '))()');
      }
    }
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
  },
};
