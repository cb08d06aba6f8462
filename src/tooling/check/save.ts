import {
  accessSync,
  chmodSync,
  chownSync,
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

/** Gives a draft the owner and the mode of its file. False if a rename would still lose something, such as a hard link. */
function canReplace(target: string, draft: string): boolean {
  const { uid, gid, mode, nlink } = statSync(target);
  try {
    const own = statSync(draft);
    if (own.uid !== uid || own.gid !== gid) chownSync(draft, uid, gid);
  } catch {
    return false;
  }
  chmodSync(draft, mode);
  return nlink === 1;
}

function commit(draft: string, target: string): void {
  if (canReplace(target, draft)) return renameSync(draft, target);
  const before = readFileSync(target);
  try {
    writeFileSync(target, readFileSync(draft));
  } catch (error) {
    writeFileSync(target, before);
    throw error;
  }
}

/** Every file is written beside itself first, so that a fault such as a full disk shows before any is changed. */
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
      });
    }
    drafts.forEach((target, draft) => about(target, 'It is unchanged.', () => commit(draft, target)));
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
