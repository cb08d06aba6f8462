import { JsonSerializable, JsonUnion } from 'jsonwright';
import type { User } from './user.js';

export enum Role {
  Member,
  Owner,
}

export type TeamId = string & { readonly __brand: 'TeamId' };

export interface Folder {
  name: string;
  folders: readonly Folder[];
}

@JsonSerializable()
export class Page<T> {
  items!: T[];
}

@JsonSerializable()
@JsonUnion(() => [Free, Paid])
export abstract class Plan {}

export class Free extends Plan {}

export class Paid extends Plan {
  until!: Date;
}

@JsonSerializable()
export class Team {
  owner?: User;
  plan!: Free | Paid;
  root!: Folder;
  logins!: Page<Date>;

  constructor(
    readonly id: TeamId,
    readonly founded: Date,
  ) {}
}
