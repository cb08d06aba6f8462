// The `jsonwright` command.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runCommand } from './command';

process.exitCode = runCommand(process.argv.slice(2), {
  cwd: process.cwd(),
  home: dirname(fileURLToPath(import.meta.url)),
  print: console.log,
  printError: console.error,
});
