// Modifiers that teach a contract what only class-validator and Swagger know of its class.
import * as t from '../../t';
import { reflectedType } from '../../contracts/discover';
import { type Member, newMember } from '../../contracts/member';
import { isUnknown } from '../../contracts/member-type';
import { applyNaming } from '../../contracts/naming';
import type { ObjectContract } from '../../contracts/object-contract';
import { ownConverterOf } from '../../features/converters/annotations';
import { hasKey } from '../../features/paths/annotations';
import { reflectedProperty } from '../../features/reflection/feature';
import { addHabits } from '../../forms/habits';
import { annotationsUnder } from '../../metadata/read';
import type { Class, JsonOptions, Modifier } from '../../types/model';
import { hasTransforms } from '../class-transformer/feature';
import { listedKeys, listedTypeOf } from './open-api/nest-metadata';
import { excusedProperties, rulesOf } from '../class-validator/rules';

type Step = (contract: ObjectContract, options: JsonOptions) => void;

/** Below target ES2022, a field without an initializer does not show on a new instance. */
function addFields({ type: owner, members, hiddenProperties }: ObjectContract, settings: JsonOptions): void {
  const { options, members: annotated } = annotationsUnder(owner, settings);
  if (options?.members === 'decorated') return;
  const known = new Set([...members.map(({ property }) => property), ...annotated.keys(), ...hiddenProperties]);
  for (const property of new Set([...rulesOf(owner).map((rule) => rule.propertyName), ...listedKeys(owner).keys()])) {
    if (known.has(property) || property in (owner.prototype as object)) continue;
    const type = t.nullish(reflectedType(reflectedProperty(owner, property)) ?? t.any());
    const name = applyNaming(options?.naming ?? settings.naming, property);
    members.push(newMember({ property, name, aliases: [], type, readable: true, writable: true, required: false }));
  }
}

function allowAbsence({ type: owner, members }: ObjectContract): void {
  const excused = excusedProperties(owner);
  for (const member of members.filter(({ property }) => excused.has(property))) {
    if (!member.defaults.isDemanded) member.required = false;
    // The `null` that `@IsOptional` lets through must not take the place of a default for `?take=`.
    if ((member.defaults.initial?.value ?? null) !== null) addHabits(member, { emptyIsUnsent: true });
  }
}

function typeAsListed(owner: Class, member: Member): void {
  const listed =
    !ownConverterOf(member) &&
    !hasTransforms(member) &&
    hasKey(member) &&
    isUnknown(member.type) &&
    listedTypeOf(owner, member.property);
  if (listed) member.type = t.nullish(listed);
}

/** Without its class, a plain row in a list would be written whole. */
function typeNested({ type: owner, members }: ObjectContract): void {
  for (const member of members) typeAsListed(owner, member);
}

/** Contracts are cached by their modifiers, so each bridge and naming policy keeps one. */
function cached(...steps: Step[]): (options: JsonOptions) => Modifier {
  const modifiers = new Map<unknown, Map<unknown, Modifier>>();
  return ({ naming, bridge }) => {
    if (!modifiers.has(bridge)) modifiers.set(bridge, new Map());
    const byNaming = modifiers.get(bridge)!;
    if (!byNaming.has(naming))
      byNaming.set(naming, (contract) => steps.forEach((step) => step(contract as ObjectContract, { naming, bridge })));
    return byNaming.get(naming)!;
  };
}

/** Each field that those libraries know is a member, and one with `@IsOptional` may be absent. */
export const requestModifier: (options: JsonOptions) => Modifier = cached(addFields, allowAbsence);

/** Each such field is a member, and one without a type has the class that Swagger lists for it. */
export const responseModifier: (options: JsonOptions) => Modifier = cached(addFields, typeNested);

/** Each such field is a member, also where the value is a plain object or an entity of another class. */
export const fieldsModifier: (options: JsonOptions) => Modifier = cached(addFields);
