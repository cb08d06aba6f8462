// Milliseconds for the first read of one document, by a published type: node first-read.mjs <name> <text>
import { deserialize } from '../dist/index.js';
import * as types from './dist/real-types.mjs';

const [name, text] = process.argv.slice(2);
const start = performance.now();
deserialize(text, types[name]);
console.log(performance.now() - start);
