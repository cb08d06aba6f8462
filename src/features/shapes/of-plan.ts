// The shape of a class or a `t.object` in one placement.
import { findKey } from '../../converters/objects/match-keys';
import type { Plan, Slot } from '../../converters/objects/plan';
import { OWN_MEMBERS, PLAIN_FIELDS, publicName } from '../../converters/objects/sources';
import { writeSlot } from '../../converters/objects/write';
import type { JsonObject, Key } from '../../json/value';
import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import { readAt } from '../../runtime/input';
import type { AnyConverter, Type } from '../../types/model';
import { ownConverterOf } from '../converters/annotations';
import { migrationOf } from '../migrations/annotations';
import { flattenedIn } from '../placements/flattened';
import { restOf, slotFor } from '../rest-keys/rest';
import { type Use, literalsOf } from './literals';
import {
  type Field,
  HIDDEN_SHAPE,
  type Layout,
  type Leaf,
  NULL_LEAF,
  PASSED_OVER,
  type Part,
  type Shape,
  layoutOf,
  passedOver,
  sameKey,
} from './shape';
import { KIND } from './view';

/** Gives the shape of a type, behind any converter that its member has. */
export type ShapeFinder = (type: Type, use: Use, first?: AnyConverter) => Shape;

/** What a union adds to the shape of its case. */
export interface CaseOptions {
  /** The tag, if that stands among the fields. */
  readonly extra?: readonly Field[];
  /** In writing, the keys that lead to the object of the case's fields. */
  readonly within?: readonly Key[];
}

export function reading(converter: TypeConverter): NonNullable<Part['convert']> {
  return (holder, key, call, depth) => readAt(converter, holder, key, call, depth + 1);
}

class PlanShapes {
  /** That of the members. */
  private readonly use: Use;

  constructor(
    private readonly plan: Plan,
    private readonly shapeOf: ShapeFinder,
    { registry, direction }: Use,
  ) {
    const members: Registry = registry.forMembersOf(plan.contract);
    this.use = { registry: members, direction, coerce: plan.contract.coerce };
  }

  forReading({ extra = [] }: CaseOptions): Shape {
    const { plan } = this;
    const { contract, form, table, read } = plan;
    const isSealed = !contract.plain;
    if (form === 'single') return { cases: [() => (read[0] ? this.shapeAt(read[0]) : HIDDEN_SHAPE)], isSealed: true };
    const fields = [...extra, ...this.readFields()];
    if (form === 'positional') {
      const length = read.length + extra.length;
      const layout = layoutOf(fields, { isList: true, length: [length, length] });
      return { kinds: KIND.list | KIND.other, layout, isSealed };
    }
    const known = new Set(fields.flatMap(({ key, aliases }) => [key, ...aliases]));
    const reserved = [...table.exact.keys()].filter((key) => !known.has(key)).map(passedOver);
    return {
      kinds: KIND.object | KIND.other | (contract.coerce ? KIND.list : 0),
      layout: layoutOf([...fields, ...reserved], { ignoresCase: !table.caseSensitive, others: this.othersRead() }),
      isSealed,
      hides: this.olderVersions(),
    };
  }

  forWriting({ extra = [], within = [] }: CaseOptions): Leaf {
    const { plan } = this;
    const source = plan.contract.plain ? OWN_MEMBERS : PLAIN_FIELDS;
    const partOf = (slot: Slot): Part => ({
      shape: lazy(() => this.shapeAt(slot)),
      placeOf: () => (plan.form === 'single' ? within : [...within, slot.key]),
      convert: slot.route?.put ? undefined : (owner, _key, ...rest) => writeSlot(plan, slot, owner, source, ...rest),
    });
    const fields = plan.written.map((slot): Field => {
      const { required, presence, writeIf, property } = slot.member;
      // A value that is left out is not converted, so anything may stand there.
      const isAlwaysWritten = !presence.omits && !writeIf;
      return {
        ...partOf(slot),
        key: plan.contract.plain ? property : publicName(property),
        aliases: [],
        isRequired: required && isAlwaysWritten && !slot.route,
        literals: this.literalsAt(slot, isAlwaysWritten ? undefined : (value) => !!writeIf || presence.omits!(value)),
      };
    });
    const rest = restOf(plan);
    const others: Layout['others'] = (key) => {
      const entry = rest!.entryFor(String(key));
      return entry && partOf(slotFor(String(key), entry));
    };
    const all = [...extra, ...fields];
    // What a class ignores is left out on purpose, whatever another case declares.
    const unwritten = [...plan.properties, ...plan.contract.hiddenProperties]
      .filter((key) => !all.some((field) => field.key === key))
      .map(passedOver);
    const layout = layoutOf([...all, ...unwritten], { others: rest && others });
    return { kinds: KIND.object | KIND.other, layout, isSealed: !plan.contract.plain };
  }

  /** The members of a flattened object count as this one's. `isOptional` says that all of them may be missing. */
  private readFields(isOptional: boolean = false): Field[] {
    const { plan } = this;
    return plan.read.flatMap((slot): Field[] => {
      const { member, route, converter } = slot;
      const inner = flattenedIn(slot)?.plans.declared('read');
      if (inner) return new PlanShapes(inner, this.shapeOf, this.use).readFields(isOptional || slot.optional);
      const key = plan.keys[slot.index]!;
      const isAlone = member.isPlaced !== true && !route?.assigns;
      if (!isAlone) return [passedOver(key)];
      return [
        {
          key,
          slot,
          aliases: plan.form === 'named' ? member.aliases : [],
          isRequired: member.presence.whenMissing === 'error' && !isOptional,
          literals: member.aliases.length > 0 ? undefined : this.literalsAt(slot),
          shape: lazy(() => this.shapeAt(slot)),
          placeOf: () => [member.property],
          convert: reading(converter),
        },
      ];
    });
  }

  private othersRead(): Layout['others'] {
    const { contract, keepsKey } = this.plan;
    const rest = restOf(this.plan);
    if (rest) {
      return (key) => {
        const entry = rest.entryFor(String(key));
        return (
          entry && {
            type: entry.type,
            shape: () => this.shapeOf(entry.type, this.use),
            placeOf: sameKey,
            convert: reading(entry.converter),
          }
        );
      };
    }
    if (keepsKey) return () => PASSED_OVER;
    // Only an instance shows the undecorated fields, so a key may be one until a trial has found it unknown.
    return contract.open
      ? (key, { call, holder }) =>
          call.trials?.unknownKeys.get(contract.type, holder)?.has(String(key)) ? undefined : PASSED_OVER
      : undefined;
  }

  private olderVersions(): Leaf['hides'] {
    const migration = migrationOf(this.plan.contract);
    if (!migration) return undefined;
    return (view) =>
      (view.at(findKey(view.holder as JsonObject, migration.key, view.call)) ?? migration.assumed) !==
      migration.current;
  }

  /** Without a key of its own, a missing value is spelt `null`. A type that is only inferred allows that too. */
  private takesNull({ member, optional }: Slot): boolean {
    return member.conversion.isInferred === true || (this.plan.form !== 'named' && (optional || !!member.writeIf));
  }

  private literalsAt(slot: Slot, isLeftOut?: (value: unknown) => boolean): Field['literals'] {
    const { member, converter } = slot;
    const own = member.conversion.isCustom ? undefined : literalsOf(member.type, converter, this.use);
    const literals = own && this.takesNull(slot) ? { ...own, values: [...own.values, null] } : own;
    if (!literals || !isLeftOut) return literals;
    return { ...literals, takesAlso: (value, call) => isLeftOut(value) || literals.takesAlso?.(value, call) === true };
  }

  private shapeAt(slot: Slot): Shape {
    const { member } = slot;
    const first = ownConverterOf(member);
    if (member.conversion.isCustom && !first) return HIDDEN_SHAPE;
    const shape = this.shapeOf(member.type, this.use, first);
    return this.takesNull(slot) ? { cases: [() => NULL_LEAF, () => shape] } : shape;
  }
}

export function shapeOfPlan(plan: Plan, shapeOf: ShapeFinder, use: Use, options: CaseOptions = {}): Shape {
  const shapes = new PlanShapes(plan, shapeOf, use);
  return use.direction === 'read' ? shapes.forReading(options) : shapes.forWriting(options);
}
