import type { Contracts, Draft } from '../../contracts/feature';
import { writeNamed } from '../../converters/objects/write';
import { type Call, FAIL } from '../../runtime/call';
import type { CasePlan } from '../placements/case';
import { checksOf } from './annotations';
import { validated } from './validated';

/** The member that holds a union's tag has no slot, so its checks run around the whole case. */
export function checkTag(plan: Draft<CasePlan>, resolver: Contracts): void {
  if (!plan.placement) return;
  const { tagMember, literal, union } = plan.placement;
  if (!tagMember || !checksOf(tagMember)) return;
  const tag = validated({ passing: 0, read: () => literal, write: () => literal }, tagMember, plan.contract, resolver);
  const refuses = (call: Call): boolean => call.under(union.tag, tag.read(literal, call, 0)) === FAIL;
  const write = plan.writeWith ?? writeNamed;
  plan.aroundRead = [...plan.aroundRead, (json, call, _depth, read) => (refuses(call) ? FAIL : read(json))];
  plan.writeWith = (own, owner, source, call, depth) => (refuses(call) ? FAIL : write(own, owner, source, call, depth));
}
