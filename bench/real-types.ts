import type { WebhookEvent } from '@octokit/webhooks-types';
import type { FhirResource } from 'fhir/r4';
import { t } from 'jsonwright';
import type { Root } from 'mdast';

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Tagged<Tag = `case${Digit}${Digit}`> = Tag extends string ? { type: Tag; id: number; name: string } : never;

export const webhook = t.of<WebhookEvent>();
export const fhir = t.of<FhirResource>();
export const mdast = t.of<Root>();
export const allTagged = t.of<Tagged[]>();
export const oneUntagged = t.of<(Tagged | { id: number; note: string })[]>();
