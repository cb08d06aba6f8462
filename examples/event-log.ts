// Appends events to a JSON Lines file, then folds them back into state after the events have changed version.
import assert from 'node:assert/strict';
import { appendFileSync, createReadStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Infer, deserializeStream, serialize, t } from 'jsonwright';
import { type EventData, eventCodec } from 'jsonwright/events';

const opened = t.object({ type: t.literal('Opened'), owner: String });
const depositedEuros = t.object({ type: t.literal('Deposited'), euros: t.int() });
const deposited = t.object({ type: t.literal('DepositedV2'), cents: BigInt });
type AccountEvent = Infer<typeof opened | typeof deposited>;

/** The first release counted whole euros. */
const firstRelease = eventCodec(t.union([opened, depositedEuros]));

/** The second counts cents. It still reads the old event, and converts it up. */
const secondRelease = eventCodec(t.union([opened, depositedEuros, deposited]), {
  up: (_stored, event): AccountEvent =>
    event.type === 'Deposited' ? { type: 'DepositedV2', cents: BigInt(event.euros) * 100n } : event,
});

const line = t.object({
  index: t.int(),
  eventType: String,
  eventId: t.uuid(),
  timestamp: Date,
  data: t.optional(t.raw()),
});
const folder = mkdtempSync(join(tmpdir(), 'event-log-'));
const file = join(folder, 'account.jsonl');
let count = 0;

function append(event: EventData): void {
  const data = new TextDecoder().decode(event.data) || undefined;
  appendFileSync(file, `${serialize({ ...event, index: count++, data }, { type: line })}\n`);
}

try {
  append(firstRelease.encode({ type: 'Opened', owner: 'Ada' }));
  append(firstRelease.encode({ type: 'Deposited', euros: 20 }));
  append(secondRelease.encode({ type: 'DepositedV2', cents: 1050n }));
  console.log(readFileSync(file, 'utf8'));

  const account = { owner: '', cents: 0n };
  for await (const stored of deserializeStream(createReadStream(file), line, { format: 'lines' })) {
    const event = secondRelease.decode(stored);
    if (event?.type === 'Opened') account.owner = event.owner;
    if (event?.type === 'DepositedV2') account.cents += event.cents;
  }
  console.log(account);
  assert.deepEqual(account, { owner: 'Ada', cents: 3050n });
} finally {
  rmSync(folder, { recursive: true });
}
