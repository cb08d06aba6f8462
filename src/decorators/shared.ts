import { setupError } from '../errors/json-error';
import { createDecorator } from '../metadata/dialects';
import { stack } from '../metadata/stacking';
import type { Tag } from '../types/descriptor-options';
import { checkOptions, text } from '../types/option-rules';
import type { JsonClassDecorator, JsonMemberDecorator } from './signatures';

/**
 * Names a member's key or a union case's tag. The first name is written; all are read.
 * @example
 * \@JsonName('firstName', 'first') name = '';
 */
export function JsonName(name: string, ...aliases: string[]): JsonMemberDecorator & JsonClassDecorator;
export function JsonName(tag: Tag, ...aliases: Tag[]): JsonClassDecorator;
export function JsonName(...tags: Tag[]): JsonMemberDecorator & JsonClassDecorator {
  const names = tags.filter((tag) => typeof tag === 'string');
  const isTag = (tag: Tag): boolean => typeof tag === 'string' || typeof tag === 'boolean' || Number.isSafeInteger(tag);
  if (tags.length === 0 || !tags.every(isTag)) throw setupError('@JsonName takes strings, integers or booleans.');
  return createDecorator('JsonName', {
    // A key is always a string.
    ...(names.length === tags.length && {
      member: (member) => Object.assign(member, { names: stack(names, member.names), included: true }),
    }),
    class: (type) => (type.tags = stack(tags, type.tags)),
  });
}

/** Describes a member or a class in its schema. */
export function JsonDescription(description: string): JsonMemberDecorator & JsonClassDecorator {
  checkOptions('@JsonDescription', { description: description ?? null }, { description: text });
  return createDecorator('JsonDescription', {
    member: (member) => Object.assign(member, { description, included: true }),
    class: (type) => (type.options = { ...type.options, description }),
  });
}
