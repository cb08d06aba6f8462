// Babel parses our edited text, and has no place for a map between that and the user's. So each node is moved back.
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import type { EditedText } from '../transform/edit-text';

interface Position {
  line: number;
  column: number;
  index?: number;
}

interface Node {
  start?: number;
  end?: number;
  loc?: { start: Position; end: Position };
}

export function restorePositions(root: object, original: string, { map }: EditedText): void {
  const sourceMap = new SourceMap(map as SourceMapPayload);
  const lineStarts = [0, ...[...original.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const restored = ({ line, column }: Position): Required<Position> => {
    const entry: Partial<SourceMapping> = sourceMap.findEntry(line - 1, column);
    const { originalLine = 0, originalColumn = 0, generatedLine, generatedColumn = 0 } = entry;
    // Within a word of the user's the distance holds. What we added has none, and stays at the word before it.
    const isNear =
      generatedLine === line - 1 &&
      /^[\w$]*.?$/.test(original.substr(lineStarts[originalLine]! + originalColumn, column - generatedColumn));
    const own = originalColumn + (isNear ? column - generatedColumn : 0);
    return { line: originalLine + 1, column: own, index: lineStarts[originalLine]! + own };
  };
  const reached = new Set<Node>([root]);
  for (const node of reached) {
    for (const [key, part] of Object.entries(node))
      if (key !== 'loc' && typeof part === 'object' && part !== null) reached.add(part as Node);
    if (!node.loc) continue;
    const [start, end] = [restored(node.loc.start), restored(node.loc.end)];
    Object.assign(node, { start: start.index, end: end.index, loc: { ...node.loc, start, end } });
  }
}
