// Checks the library against public test data, which is not part of this repository. See CONTRIBUTING.md.
import { existsSync } from 'node:fs';
import { documentChecks } from './document-checks';
import { parsingChecks } from './parsing-checks';
import { unionChecks } from './union-checks';

const folder = process.argv[2] ?? '';
if (!existsSync(`${folder}/documents`)) {
  console.error('Usage: npm run test:corpus -- <folder with documents/, parsing/ and union-vectors.json>');
  process.exit(2);
}

let failures = 0;
for (const [title, checks] of Object.entries({
  documents: documentChecks,
  parsing: parsingChecks,
  unions: unionChecks,
})) {
  let [passed, failed] = [0, 0];
  for (const [name, run] of checks(folder)) {
    try {
      run();
      passed++;
    } catch (error) {
      failed++;
      console.error(`FAILED ${name}\n${String(error).slice(0, 600)}`);
    }
  }
  console.log(`${title}: ${passed} passed, ${failed} failed`);
  failures += failed;
}
process.exitCode = failures > 0 ? 1 : 0;
