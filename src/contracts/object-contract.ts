import { JsonContractError, refuseAsync, setupError } from '../errors/json-error';
import { messageOf, quote } from '../errors/message';
import { type JsonObject, getOwn } from '../json/value';
import { type Annotations, annotationsOf } from '../metadata/read';
import type { NamingPolicy } from '../types/descriptor-options';
import type { Class, Modifier, Type } from '../types/model';
import type { Settings } from '../types/settings';
import { checkMembers, gather } from './checks';
import { createMember, keysOf, takesPart } from './class-members';
import { nameOf } from './classes';
import { constructionOf, spareOf } from './construction';
import { type Candidate, discover } from './discover';
import { applyNaming } from './naming';
import type { Member, ObjectModel } from './object-model';
import { type PresenceOptions, settlePresence } from './presence';
import { type ClassShape, type ShapeOf, labelOf, unthunk, unwrap } from './shape';

export interface ObjectRequest {
  /** Whether a spare instance may be built even though the constructor declares parameters. */
  readonly reading: boolean;
  /** A union's `fieldNaming`. */
  readonly naming?: NamingPolicy | undefined;
  /** An instance with fields that the spare lacks. When reading, it is newly built. */
  readonly sample?: object | undefined;
}

export function usesToJson(type: Class): boolean {
  return typeof (type.prototype as JsonObject).toJSON === 'function' && !annotationsOf(type).annotated;
}

function hooksOf({ members }: Annotations, label: string): ObjectModel['hooks'] {
  const hooks: ObjectModel['hooks'] = { afterRead: [], beforeWrite: [] };
  members.forEach((method, name) => {
    const call = (instance: JsonObject, context: unknown): void => {
      const hook = (method.access ? method.access.get(instance) : instance[name]) as (context: unknown) => unknown;
      refuseAsync(hook.call(instance, context), `${label}.${name}: the hook`);
    };
    method.hooks?.forEach((moment) => hooks[moment].push(call));
  });
  return hooks;
}

function whyUnreadable(label: string, fault: string | undefined, members: readonly Candidate[]): string | undefined {
  if (fault === undefined && (members.length === 0 || members.some(({ canSet }) => canSet))) return undefined;
  const reason =
    fault === undefined
      ? 'none of its members can be assigned, so reading would give only defaults'
      : `new ${label}() threw: ${fault}`;
  const example = members.map(({ property }) => quote(property)).join(', ') || '"a", "b"';
  return `${label}: ${reason}. Add @JsonConstructor(${example}) to the class or to a static factory, or give it a converter.`;
}

function runModifier(modifier: Modifier, model: ObjectModel): void {
  try {
    modifier(model);
  } catch (cause) {
    const message = `${model.label}: a modifier threw: ${messageOf(cause)}`;
    throw new JsonContractError([{ code: 'setup', path: [], message, cause }]);
  }
}

interface Finishing extends PresenceOptions {
  readonly modifiers: readonly Modifier[];
  /** Members with `@JsonRequired`. */
  readonly demanded: ReadonlySet<string>;
}

/** Settles presence, runs the modifiers and the checks, and freezes. */
function finish(model: ObjectModel, faults: string[], settings: Settings, finishing: Finishing): ObjectModel {
  const settle = (member: Member, demanded: boolean | undefined): void => {
    gather(faults, `${model.label}.${member.property}`, () => {
      const { kind } = unwrap(member.type).core;
      member.kind = kind === 'class' ? 'object' : kind;
      settlePresence(member, demanded, finishing);
    });
  };
  for (const member of model.members) settle(member, finishing.demanded.has(member.property) || undefined);
  if (faults.length === 0 && finishing.modifiers.length > 0) {
    const before = new Map(model.members.map((member) => [member.property, { ...member }]));
    for (const modifier of finishing.modifiers) runModifier(modifier, model);
    for (const member of model.members) {
      const { type, required } = before.get(member.property) ?? {};
      if (member.type !== type) Object.assign(member, { lenient: false, converter: undefined });
      member.aliases ??= [];
      settle(
        member,
        member.required === required ? finishing.demanded.has(member.property) || undefined : member.required,
      );
      before.delete(member.property);
    }
    for (const { name, aliases } of before.values()) (model.hiddenKeys as string[]).push(name, ...aliases);
  }
  if (faults.length === 0) checkMembers(model, settings, faults);
  if (faults.length > 0) throw setupError(...faults);
  const { members, hooks } = model;
  members.forEach(Object.freeze);
  [members, hooks, hooks.afterRead, hooks.beforeWrite].forEach(Object.freeze);
  return Object.freeze(model);
}

export function buildPlainModel(shape: ShapeOf<'object'>, settings: Settings, request: ObjectRequest): ObjectModel {
  const label = labelOf(shape);
  const faults: string[] = [];
  const members = Object.entries(shape.members).flatMap(
    ([property, type]) =>
      gather(faults, `${label}.${property}`, (): Member => ({
        property,
        name: applyNaming(request.naming ?? settings.naming, property),
        aliases: [],
        type: unthunk(type),
        readable: true,
        writable: true,
        required: false,
        initial: { value: undefined },
      })) ?? [],
  );
  const { unknownKeys, coerce } = settings;
  const hooks = { afterRead: [], beforeWrite: [] };
  return finish(
    {
      kind: 'object',
      type: Object,
      members,
      hooks,
      label,
      plain: true,
      hiddenKeys: [],
      open: false,
      unknownKeys,
      coerce,
      create: () => ({}),
    },
    faults,
    settings,
    { ...settings, initialsShared: true, modifiers: [], demanded: new Set() },
  );
}

export function buildClassModel(shape: ClassShape, settings: Settings, request: ObjectRequest): ObjectModel {
  const { of: type, members: filledIn = {} } = shape;
  const { reading, sample } = request;
  const label = nameOf(type);
  const annotations = annotationsOf(type);
  const options = annotations.options ?? {};
  const naming = options.naming ?? request.naming ?? settings.naming;
  const optIn = options.members === 'decorated';
  const construction = constructionOf(type, annotations);
  const spare = construction.parameterless || (reading && !construction.members) ? spareOf(type) : {};
  const fresh = spare.instance ?? (reading ? sample : undefined);
  const instances = [spare.instance, sample].filter((instance) => instance !== undefined);
  const candidates = discover(type, annotations, instances, [
    ...(construction.members ?? []),
    ...Object.keys(filledIn),
  ]);

  const taking = candidates.filter((candidate) => takesPart(candidate, optIn, settings));
  const soleValues = taking.filter((candidate) => candidate.annotations.soleValue);
  const chosen = (soleValues.length > 0 ? soleValues : taking).sort(
    (a, b) => (a.annotations.order ?? 0) - (b.annotations.order ?? 0),
  );
  const faults: string[] = [];
  const members = chosen.flatMap(
    (candidate) =>
      gather(faults, `${label}.${candidate.property}`, () =>
        createMember(candidate, {
          owner: type,
          naming,
          fresh,
          freshIsTypical: spare.instance !== undefined,
          type: getOwn(filledIn, candidate.property) as Type | undefined,
          argument: construction.argument(candidate.property),
        }),
      ) ?? [],
  );

  const model: ObjectModel = {
    kind: 'object',
    type,
    members,
    hooks: hooksOf(annotations, label),
    label,
    plain: false,
    hiddenKeys: candidates
      .filter(
        (candidate) =>
          !chosen.includes(candidate) &&
          (!candidate.accessor || candidate.annotations.ignore || candidate.annotations.included),
      )
      .flatMap((candidate) => [...keysOf(candidate, naming), candidate.property]),
    properties: optIn || soleValues.length > 0 ? undefined : new Set(candidates.map(({ property }) => property)),
    open: instances.length === 0 && !optIn && soleValues.length === 0,
    // What toJSON wrote may not be the fields. A key that fits none of them must not pass unnoticed.
    unknownKeys: usesToJson(type) ? 'error' : (options.unknownKeys ?? settings.unknownKeys),
    coerce: options.coerce ?? settings.coerce,
    description: options.description,
    argumentCount: construction.members?.length,
    hasFactory: construction.hasFactory,
    create: construction.create,
    unreadable: construction.members ? undefined : whyUnreadable(label, spare.fault, chosen),
  };
  return finish(model, faults, settings, {
    omitNulls: options.omitNulls ?? settings.omitNulls,
    omitDefaults: settings.omitDefaults,
    initialsShared: construction.parameterless && spare.instance !== undefined,
    takesArguments: construction.members !== undefined,
    modifiers: settings.modifiers,
    demanded: new Set(chosen.filter((candidate) => candidate.annotations.required).map(({ property }) => property)),
  });
}
