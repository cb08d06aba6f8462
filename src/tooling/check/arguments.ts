import { ToolingError } from '../typescript';

export const HELP = `Usage: jsonwright check [-p <tsconfig>] [--fix] [--watch]

Compares each class that has a jsonwright decorator with its TypeScript types, and lists
the members whose run-time type is missing or disagrees.

Options:
  -p, --project <path>  A tsconfig.json or deno.json, or its folder. The default is the nearest.
                        At the root of a workspace, its packages are checked too.
      --fix             Write the missing annotations and their imports into the source.
  -w, --watch           Run again after each save.
  -h, --help            Show this text.

Exit code: 0 if nothing is found, 1 if something is, and 2 if the check could not run.`;

export interface Arguments {
  readonly help: boolean;
  readonly fix: boolean;
  readonly watches: boolean;
  readonly project: string | undefined;
}

function misuse(message: string): ToolingError {
  return new ToolingError(`${message} Run "jsonwright --help" for the usage.`);
}

export function parseArguments(given: readonly string[]): Arguments {
  const words = given.flatMap((word) => /^(--project|-p)=(.*)$/s.exec(word)?.slice(1) ?? word);
  if (words[0] === 'help' || words.includes('--help') || words.includes('-h'))
    return { help: true, fix: false, watches: false, project: undefined };
  const command = words.shift();
  if (command === undefined || command.startsWith('-')) throw misuse('Name the command first: "jsonwright check".');
  if (command !== 'check') throw misuse(`There is no command "${command}", only "check".`);
  let [fix, watches] = [false, false];
  let project: string | undefined;
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--fix') fix = true;
    else if (word === '-w' || word === '--watch') watches = true;
    else if (word === '-p' || word === '--project') {
      if (project !== undefined) throw misuse(`${word} can be given only once.`);
      project = words.shift();
      if (!project || project.startsWith('-')) throw misuse(`${word} needs the path of a tsconfig file.`);
    } else if (word.startsWith('-')) throw misuse(`There is no option "${word}".`);
    else throw misuse(`"${word}" is not expected. The files come from a tsconfig, which -p names.`);
  }
  return { help: false, fix, watches, project };
}
