// Reads a command line, and refuses a bad one in the words of the Go command.
import { parseArgs } from 'node:util';

export interface Flag {
  short?: string;
  /** What the help calls its value. */
  value: string;
  help: string;
}

export interface Call {
  /** Each flag's values, in the order given. */
  flags: Record<string, string[] | undefined>;
  paths: string[];
  wantsHelp: boolean;
}

export function readCall(command: string, known: Record<string, Flag>, args: string[]): Call {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { short }]) => [
      name,
      { type: 'string' as const, ...(short && { short }) },
    ]),
  );
  const call: Call = { flags: {}, paths: [], wantsHelp: false };
  const refuse = (why: string) => new Error(`${why} (see munchlex ${command} --help)`);
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') call.paths.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const isShort = !rawName.startsWith('--');
    const shown = isShort ? `'${rawName[1]}' in ${args[token.index]}` : rawName;
    if (rawName === '-h' || rawName === '--help') call.wantsHelp = true;
    else if (!Object.hasOwn(known, name))
      throw refuse(`unknown ${isShort ? 'shorthand ' : ''}flag: ${shown}`);
    else if (value === undefined) throw refuse(`flag needs an argument: ${shown}`);
    else
      call.flags[name] = [
        ...(call.flags[name] ?? []),
        isShort && inlineValue ? value.replace(/^=/, '') : value,
      ];
  }
  for (const list of call.flags.limit ?? []) {
    const bad = list.split(',').find((pair) => !/^[^=]*=[-+]?\d+$/.test(pair));
    if (bad !== undefined)
      throw refuse(
        `invalid argument ${JSON.stringify(list)} for "--limit" flag: ${bad} must be formatted as key=value`,
      );
  }
  return call;
}

export function describeFlags(known: Record<string, Flag>): string {
  const rows = Object.entries(known).map(([name, { short, value, help }]) => [
    `  ${short ? `-${short},` : '   '} --${name} ${value}`,
    help,
  ]);
  const width = Math.max(...rows.map(([left]) => left!.length));
  return rows.map(([left, help]) => `${left!.padEnd(width)}   ${help}`).join('\n');
}
