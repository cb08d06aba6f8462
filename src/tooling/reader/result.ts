// What the reader gives its two fronts, the build plug-in and the check command.
import type * as TS from 'typescript';
import type { MemberNode } from './members';

/** `'plugin'` is plain JavaScript with generated names. `'fix'` is TypeScript as a person would write it. */
export type Style = 'plugin' | 'fix';

/** `import { imported as local } from 'specifier'`, where `imported` may be `default`, or `*` for the whole module. */
export interface Import {
  readonly specifier: string;
  readonly imported: string;
  readonly local: string;
  /** Never so in the plug-in's style. */
  readonly isType: boolean;
}

/** A `const` statement. In the plug-in's style it evaluates nothing, so it may stand anywhere above `before`. */
export interface Helper {
  readonly text: string;
  /** The first statement of the file that needs it. */
  readonly before: TS.Statement;
}

export interface Problem {
  readonly node: TS.Node;
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** It names the class, the member and the remedy. */
  readonly message: string;
}

export interface MemberReading {
  /** `#name` for a private name. */
  readonly key: string;
  /** It lies in an ancestor, and maybe in another file, if the member is inherited. */
  readonly node: MemberNode;
  /** An ancestor declares it, but does not describe it as this class needs: it is generic, or not strict. */
  readonly isInherited: boolean;
  readonly optional: boolean;
  readonly nullable: boolean;
  /** It has a `@JsonType` or a converter. */
  readonly isExplicit: boolean;
  /** The descriptor without `?` and `| null`. In the plug-in's style it must stand behind a thunk. Absent if none is needed. */
  readonly type: string | undefined;
}

export interface ClassReading {
  readonly node: TS.ClassLikeDeclaration;
  readonly name: string;
  readonly isStrict: boolean;
  /** In the plug-in's style, a class that is not strict has none. */
  readonly members: readonly MemberReading[];
  /** The members that the constructor takes, unless `@JsonConstructor` says so already. */
  readonly construct: readonly string[] | undefined;
  readonly problems: readonly Problem[];
}

/** A type that an expression needs at run time. */
export interface SiteReading {
  /** A call of `t.of` or of Nest's `@Body`, which gets `text` as its last argument; or `Page<Item>`, which `text` stands in for. */
  readonly node: TS.Expression;
  readonly text: string;
}

export interface FileReading {
  readonly sites: readonly SiteReading[];
  /** Those of the sites. */
  readonly problems: readonly Problem[];
  readonly classes: readonly ClassReading[];
  readonly imports: readonly Import[];
  readonly helpers: readonly Helper[];
  /** The other files of the project whose change may change this reading. */
  readonly dependencies: readonly string[];
}

export function problemAt(node: TS.Node, message: string): Problem {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return { node, file: file.fileName, line: line + 1, column: character + 1, message };
}
