// Peak resident memory, in kB, of a process that reads one document: node memory.mjs <contender> <file>
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { deserialize } from '../dist/index.js';
import { Order } from './dist/legacy.mjs';

const [contender, file] = process.argv.slice(2);
const text = readFileSync(file, 'utf8');
const orders = contender === 'jsonwright' ? deserialize(text, [Order]) : JSON.parse(text);
assert.ok(orders.length > 100_000);
console.log(process.resourceUsage().maxRSS);
