// Data for the types of real-types.ts.
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

/** GitHub's example payloads. Some do not fit GitHub's own types. */
export const webhookTexts = () =>
  load('@octokit/webhooks-examples').flatMap(({ examples }) => examples.map((json) => JSON.stringify(json)));

export const FIRST_DOCUMENTS = {
  mdast: () =>
    JSON.stringify({
      type: 'root',
      children: [
        { type: 'heading', depth: 1, children: [{ type: 'text', value: 'Tea' }] },
        { type: 'paragraph', children: [{ type: 'strong', children: [{ type: 'text', value: 'Green' }] }] },
      ],
    }),
  fhir: () =>
    JSON.stringify({
      resourceType: 'Patient',
      id: '1',
      name: [{ use: 'official', family: 'Example', given: ['A'] }],
      identifier: [{ type: { coding: [{ code: 'MR' }] }, value: '12345' }],
      birthDate: '1974-12-25',
    }),
  webhook: () =>
    JSON.stringify(
      load('@octokit/webhooks-examples')
        .find(({ name }) => name === 'issues')
        .examples.find(({ action }) => action === 'opened'),
    ),
};
