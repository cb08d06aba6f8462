// The `jsonwright` command.
import { runCommand } from './command';

process.exitCode = runCommand(process.argv.slice(2), {
  cwd: process.cwd(),
  print: console.log,
  printError: console.error,
});
