// Real data for each of the types, from the packages that are installed here.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import hars from 'har-examples';

const modules = join(import.meta.dirname, 'node_modules');
const read = (path) => JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
const isSmall = (path) => statSync(path).size < 20_000;

/** At most `count` items, evenly spread. */
const spread = (items, count) => items.filter((_, index) => index % Math.ceil(items.length / count) === 0);

/** Acorn adds `start` and `end`, which ESTree does not declare. */
function syntaxTreeOf(path) {
  const tree = parse(readFileSync(path, 'utf8'), { ecmaVersion: 'latest', sourceType: 'module' });
  return JSON.parse(
    JSON.stringify(tree, (key, part) =>
      key === 'start' || key === 'end' || part instanceof RegExp || typeof part === 'bigint' ? undefined : part,
    ),
  );
}

/** Stripe publishes no events on npm, so these are written after its API reference. */
function stripeEvents() {
  const envelope = {
    id: 'evt_1',
    object: 'event',
    api_version: null,
    created: 1,
    livemode: false,
    pending_webhooks: 0,
    request: { id: null, idempotency_key: null },
  };
  const customer = {
    id: 'cus_1',
    object: 'customer',
    balance: 0,
    created: 1,
    default_source: null,
    description: null,
    email: 'a@example.com',
    invoice_settings: { custom_fields: null, default_payment_method: 'pm_1', footer: null, rendering_options: null },
    livemode: false,
    metadata: { plan: 'gold' },
    shipping: null,
  };
  const balance = { object: 'balance', livemode: false, available: [{ amount: 5, currency: 'usd' }], pending: [] };
  return [
    { ...envelope, type: 'customer.created', data: { object: customer } },
    { ...envelope, type: 'customer.updated', data: { object: customer, previous_attributes: { email: null } } },
    { ...envelope, type: 'balance.available', data: { object: balance } },
  ];
}

export const SAMPLES = {
  webhooks: () =>
    read(join(modules, '@octokit/webhooks-examples/api.github.com/index.json')).flatMap(({ examples }) => examples),
  har: () => Object.values(hars).map((har) => JSON.parse(JSON.stringify(har))),
  packageJson: () =>
    spread(filesIn(join(modules, '../../../node_modules'), /^(@[^/]+\/)?[^/]+\/package\.json$/), 200).map(read),
  openApi: () => filesIn(join(modules, '@readme/oas-examples/3.0/json'), /\.json$/).map(read),
  estree: () => spread(filesIn(join(modules, 'stripe/esm'), /\.js$/).filter(isSmall), 40).map(syntaxTreeOf),
  fhir: () => spread(filesIn(join(modules, 'hl7.fhir.r4.examples'), /^[A-Z].*\.json$/).filter(isSmall), 200).map(read),
  stripe: stripeEvents,
};
