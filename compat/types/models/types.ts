import type { WebhookEvent } from '@octokit/webhooks-types';
import type { Program } from 'estree';
import type { FhirResource } from 'fhir/r4';
import type { Har } from 'har-format';
import { t } from 'jsonwright';
import type { OpenAPIV3 } from 'openapi-types';
import type Stripe from 'stripe';
import type { PackageJson } from 'type-fest';

export interface Types {
  webhooks: WebhookEvent;
  har: Har;
  packageJson: PackageJson;
  openApi: OpenAPIV3.Document;
  estree: Program;
  fhir: FhirResource;
  stripe: Stripe.Event;
}

export const webhooks = t.of<WebhookEvent>();
export const har = t.of<Har>();
export const packageJson = t.of<PackageJson>();
export const openApi = t.of<OpenAPIV3.Document>();
export const estree = t.of<Program>();
export const fhir = t.of<FhirResource>();
export const stripe = t.of<Stripe.Event>();
