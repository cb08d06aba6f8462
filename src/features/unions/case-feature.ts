// What being a case adds to the plan of a class or a `t.object`.
import { descriptorOf } from '../../contracts/descriptors';
import type { Draft } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import { getMember, setMember } from '../../converters/objects/access';
import type { PlanFeature, PlanWork } from '../../converters/objects/feature';
import { HIDDEN, RESERVED } from '../../converters/objects/key-table';
import type { Plan } from '../../converters/objects/plan';
import { quote } from '../../errors/message';
import { withKeyFirst } from '../../json/order';
import { setOwn } from '../../json/value';
import { ownConverterOf } from '../converters/annotations';
import { flatteningMembers, innerKeys } from '../flattening/members';
import { migrationOf } from '../migrations/annotations';
import { type CasePlan, type Placement, tagKeyOf } from '../placements/case';
import { flattenedIn } from '../placements/flattened';
import { isSoleValue } from '../sole-values/annotations';
import { UNKEYED, routeSingle, takeSingleForm } from '../sole-values/single-form';
import { fieldsOf } from './fields';
import { takePositionalForm } from './positional-form';

/** The one field of a case that has nothing else to write. */
function soleFieldOf(contract: ObjectContract, { tagMember }: Placement): Member | undefined {
  if (contract.members.length !== 1 || tagMember || migrationOf(contract)) return undefined;
  return fieldsOf(contract).find((member) => !member.isPlaced || isSoleValue(member));
}

function chooseForm(plan: Draft<CasePlan>, placement: Placement, work: PlanWork): void {
  const { contract } = plan;
  const { union, onlyCase, tag } = placement;
  const hasSoleValue = contract.members.some(isSoleValue);
  const sole = soleFieldOf(contract, placement);
  const isInternal = union.encoding === 'internal';
  const holdsRecord = (member: Member): boolean =>
    !ownConverterOf(member) && work.registry.resolver.isRecord(descriptorOf(member.type));
  plan.isWhole = !!sole && onlyCase && union.unwrapSingleCase;
  if (plan.isWhole) takeSingleForm(plan, work.plans);
  else if (hasSoleValue && isInternal && union.fields === 'named') plan.unwrapped = contract.members[0];
  else if (sole && union.unwrapRecord && holdsRecord(sole)) plan.unwrapped = sole;
  else if (!isInternal && (hasSoleValue || (sole && union.unwrapSingleField))) takeSingleForm(plan, work.plans);
  else if (union.fields === 'positional') takePositionalForm(plan, tag === undefined ? [] : [tag], work);
}

/** Gives each new instance the tag that it was read by. */
function keepTag(plan: Draft<Plan>, { tagMember: member, literal, union }: Placement): void {
  const { contract, creation } = plan;
  if (!member) {
    plan.onBuilt = (instance) => setOwn(instance, union.tag, literal);
    return;
  }
  plan.onBuilt = (instance) => {
    if (member.readable && getMember({ member }, instance) !== literal) setMember({ member }, instance, literal);
  };
  const argument = contract.members.find(({ property }) => property === member.property)?.storage.argument;
  if (argument !== undefined) {
    const create = (args: readonly unknown[]): object =>
      creation.create(Object.assign([...args], { [argument]: literal }));
    plan.creation = { ...creation, hasFactory: true, create };
  }
  // A case may consist of nothing but a getter for its tag.
  if (!member.readable && contract.members.length === 1) plan.creation = { ...creation, obstacle: undefined };
}

/** No other key may be the tag's in any case, as each would claim the other's. */
function refuseTagKeys({ read, written, table, contract }: Plan, tagKey: string, faults: string[]): void {
  for (const slot of new Set([...read, ...written])) {
    const flattened = flattenedIn(slot);
    const keys = flattened
      ? innerKeys(flattened, '', []).flatMap(([key, index]) => (index === HIDDEN ? [] : key))
      : [slot.key, ...slot.member.aliases];
    for (const key of keys.filter((own) => table.fold(own) === table.fold(tagKey))) {
      faults.push(
        `${contract.label}.${slot.member.property}: the key ${quote(key)} is the union's tag. Rename or ignore the member, or set the tag option.`,
      );
    }
  }
}

const unwrapping = flatteningMembers((member, { unwrapped }: CasePlan) => member === unwrapped);

export function caseFeature(placement: Placement): PlanFeature {
  const { union, tag, tagMember, otherTags = [] } = placement;
  return {
    form(plan: Draft<CasePlan>, work) {
      plan.placement = placement;
      // The tag is state enough.
      plan.losesState = false;
      if (union.fieldNaming) plan.namingAdvice = (policy) => `Set fieldNaming: '${policy}' on the union`;
      if (placement.literal !== undefined) {
        keepTag(plan, placement);
        plan.properties.add(union.tag);
      }
      for (const key of otherTags) plan.table.add(key, RESERVED);
      work.members = work.members.filter(({ property }) => property !== tagMember?.property);
      chooseForm(plan, placement, work);
    },

    memberConverter: unwrapping.memberConverter,

    slot(slot, plan, own, work) {
      unwrapping.slot(slot, plan, own, work);
      routeSingle(slot, plan);
      if (plan.form === 'positional') slot.route = { ...UNKEYED, ...slot.route };
    },

    plan(plan, work) {
      const tagKey = tagKeyOf(plan);
      if (tagKey !== undefined) {
        refuseTagKeys(plan, tagKey, work.faults);
        plan.constants = [[tagKey, tag]];
        // Integer keys would come before the tag.
        plan.arrange = (json, _owner, call) => withKeyFirst(json, tagKey, call.text !== undefined);
      }
      if (plan.form === 'positional') plan.keys = plan.read.map(({ index }) => index + (tag === undefined ? 0 : 1));
      unwrapping.plan(plan, work);
    },
  };
}
