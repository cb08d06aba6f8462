// Prints the text that the checked-out code writes for each sample, by name:
//   npx tsx --tsconfig tsconfig.test.json tests/stored-json/write.ts
// A stored text is never replaced, because users still hold JSON like it. When a release writes other text, keep the
// output as the next format-N.json. For a new sample, copy its one line into the newest file.
import { JsonSerializer } from 'jsonwright';
import { samples } from './samples';

const json = new JsonSerializer();
const texts: Record<string, string> = {};
for (const { name, write } of samples) {
  if (Object.hasOwn(texts, name)) throw new Error(`Two samples are named "${name}".`);
  try {
    texts[name] = await write(json);
  } catch (cause) {
    throw new Error(`The sample "${name}" was not written.`, { cause });
  }
}
console.log(JSON.stringify(texts, null, 2));
