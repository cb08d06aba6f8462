import { JsonIgnore, JsonName, JsonSerializable, type Option } from 'jsonwright';
import type { Role, Team } from './team.js';

/** This comment must survive. */
@JsonSerializable()
export class User {
  @JsonName('firstName', 'first') name!: string;
  joined!: Date;
  friends?: User[];
  @JsonIgnore() password = '';
  role?: Role | null;
  motto?: Option<string>;
  avatar?: Uint8Array;
  team?: Team;
}
