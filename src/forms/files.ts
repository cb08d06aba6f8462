// A file is no JSON value, so a ticket stands in for it, and a converter exchanges the ticket for the file again.
import * as t from '../t';
import { descriptorOf } from '../contracts/descriptors';
import { opaqueBase } from '../contracts/platform';
import { hasTag } from '../json/value';
import type { AnyConverter, Type } from '../types/model';

/** The files of the call that is running. A converter is shared between calls, so it cannot hold them. */
let files: Blob[] = [];

export class Ticket {
  readonly file: number;

  constructor(file: Blob) {
    this.file = files.push(file) - 1;
  }
}

export function withOwnFiles<T>(run: () => T): T {
  const outer = files;
  files = [];
  try {
    return run();
  } finally {
    files = outer;
  }
}

export function isFile(value: unknown): value is Blob {
  return hasTag(value, 'File') || hasTag(value, 'Blob');
}

/** What a browser sends for a file input in which nothing was chosen. */
export function isEmptyUpload(value: unknown): boolean {
  return isFile(value) && value.size === 0 && !(value as Partial<File>).name;
}

export const fileConverter: AnyConverter = {
  wire: t.record(t.int()),
  read(ticket: Ticket): Blob {
    const file = files[ticket.file];
    if (!file) throw new TypeError('expected a file.');
    return file;
  },
};

export function fileConverterFor(type: Type): AnyConverter | undefined {
  const descriptor = descriptorOf(type);
  return descriptor.kind === 'class' && opaqueBase(descriptor.of) === 'Blob' ? fileConverter : undefined;
}
