import type { ClassAnnotations } from '../../metadata/annotations';

/** What `@JsonMigrate` records. */
export interface Migration {
  readonly key: string;
  readonly steps: Readonly<Record<number, (json: never) => unknown>>;
  readonly oldest: number;
  readonly current: number;
  /** The version of JSON that has none. */
  readonly assumed: number;
}

export interface MigrationAnnotations extends ClassAnnotations {
  migration?: Migration | undefined;
}

export function migrationOf({ annotations }: { readonly annotations?: MigrationAnnotations }): Migration | undefined {
  return annotations?.migration;
}
