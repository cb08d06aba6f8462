// One of the calls, in a process of its own: node measure-call.mjs <title>
import { CALLS } from './calls.mjs';
import { ratio, repeated } from './timing.mjs';

const { batch = 1, ...directions } = await CALLS[process.argv[2]]();
const result = {};
for (const [direction, [baseline, task]] of Object.entries(directions)) {
  result[direction] = await ratio(repeated(batch, baseline), repeated(batch, task));
}
console.log(JSON.stringify(result));
