// Reads the actions and the directives out of the tables that drive the compiler, so that the site keeps no list.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Word } from '../src/playground/vocabulary.js';

/** As in `"push": {1, 1, false, "push(string)", …` or `property.Files: {1, many, "files a"},`. */
const ENTRY =
  /^\t(?:"(?<name>[\w-]+)"|property\.(?<constant>\w+)): +\{(?<fewest>\d+), \w+, (?:(?<inParts>true|false), )?(?<example>`.*?`|"(?:[^"\\]|\\.)*")/;

/** `table` names both a Go file of the reader of .munch files, and the map in it. */
export function readWords(root: string, table: 'actions' | 'directives'): Word[] {
  const path = `core/internal/grammar/munch/${table}.go`;
  const read = (file: string) => readFileSync(join(root, file), 'utf8').replaceAll('\r', '');
  const properties = read('core/internal/property/property.go');
  const entries = new RegExp(`^var ${table} = map.*\n([^]*?)^}`, 'm').exec(read(path))?.[1];
  if (!entries) throw new Error(`${path} has no map called ${table}, which the playground completes from`);
  // Blank lines, comments and the bodies of functions are no entries.
  return entries.match(/^\t["\w].*/gm)!.map((line) => {
    const { name, constant, fewest, inParts, example } = ENTRY.exec(line)?.groups ?? {};
    const label = name ?? new RegExp(`^\t${constant} += "(.*?)"`, 'm').exec(properties)?.[1];
    if (!label || !example)
      throw new Error(`site/build/vocabulary.ts cannot read this line of ${path}:\n${line}`);
    return {
      label,
      example: example.startsWith('`') ? example.slice(1, -1) : JSON.parse(example),
      needsArguments: fewest !== '0',
      inParts: inParts === 'true',
    };
  });
}
