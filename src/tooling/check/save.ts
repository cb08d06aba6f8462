import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { ToolingError } from '../typescript';

type Encoder = (text: string) => Buffer;

/** All that TypeScript reads. It drops a byte order mark, so that must be put back. */
const ENCODERS: readonly Encoder[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
];

export interface Change {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

function bytesOf({ path, before, after }: Change): Buffer {
  const bytes = readFileSync(path);
  const encode = ENCODERS.find((candidate) => candidate(before).equals(bytes));
  if (!encode) throw new Error('it has changed since it was read, or is neither UTF-8 nor UTF-16');
  return encode(after);
}

function about<T>(path: string, outcome: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new ToolingError(`Cannot write ${path}: ${(error as Error).message}. ${outcome}`);
  }
}

/** Every file is written beside itself first, and then renamed, so that none is ever seen half-written. */
export function saveAll(changes: readonly Change[]): void {
  const drafts = new Map<string, string>();
  try {
    for (const change of changes) {
      about(change.path, 'No file was changed.', () => {
        const target = realpathSync(change.path);
        const draft = `${target}.${process.pid}.jsonwright`;
        accessSync(target, constants.W_OK);
        drafts.set(draft, target);
        writeFileSync(draft, bytesOf(change));
        chmodSync(draft, statSync(target).mode);
      });
    }
    drafts.forEach((target, draft) => about(target, 'It is unchanged.', () => renameSync(draft, target)));
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
