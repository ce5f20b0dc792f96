// Works out what a copy button copies: no deleted lines, and of a terminal's session only the commands.
import type { Block } from './block.js';
import { isOfType, withoutBreak } from './lines.js';
import type { ShownLine } from './marks.js';

/** Their grammars give prompts the type `meta`. */
const SESSIONS = ['shellsession', 'pycon'];

/** Sessions are also pasted under the name of their language, or of none: the first prompt, and the later ones. */
const dollar = [/^ *[$%❯] /, /^ *[$%❯](?: |$)/];
const prompts = new Map([
  ['', [/^ *\$ /, /^ *\$(?: |$)/]],
  ['shell', dollar],
  ['fish', dollar],
  ['python', [/^ *>>> /, /^ *(?:>>>|\.\.\.)(?: |$)/]],
  ['powershell', [/^PS(?: [^>]*)?> /, /^(?:PS(?: [^>]*)?|>)>(?: |$)/]],
]);

export const shownText = ({ pieces }: ShownLine): string => pieces.map(({ text }) => text).join('');

function typedPrompt(line: ShownLine): number {
  const firstCode = line.pieces.findIndex((piece) => !isOfType(piece, 'meta') && piece.text.trim());
  const lead = firstCode < 0 ? line.pieces : line.pieces.slice(0, firstCode);
  const prompt = lead.slice(0, lead.findLastIndex((piece) => isOfType(piece, 'meta')) + 1);
  const text = withoutBreak(prompt.map((piece) => piece.text).join(''));
  return text.length + +(!!text && !text.endsWith(' ') && shownText(line)[text.length] === ' ');
}

/** Returns a function that gives the length of a line's prompt, unless the lines are no session. */
function promptFinder(
  { grammar }: Block,
  lines: readonly ShownLine[],
): ((line: ShownLine) => number) | undefined {
  const name = grammar?.name ?? '';
  if (SESSIONS.includes(name)) return lines.some(typedPrompt) ? typedPrompt : undefined;
  const [first, later] = prompts.get(name) ?? [];
  const opening = lines.map(shownText).find((text) => /^\s*[^\s#]/.test(text)) ?? '';
  return first?.test(opening)
    ? (line) => later!.exec(withoutBreak(shownText(line)))?.[0].length ?? 0
    : undefined;
}

/** A command goes on after a backslash or an operator, and inside a string. */
function goesOn(line: ShownLine): boolean {
  return /(\\|\||&&)$/.test(shownText(line).trimEnd()) || isOfType(line.pieces.at(-1)!, 'string');
}

const HERE_DOCUMENT = /(?<!<)<<-? ?['"\\]?([A-Za-z_]\w*)/;

/** The last line break is left out, since a terminal would run the command at once. */
export function textToCopy(block: Block, all: readonly ShownLine[]): string {
  const lines = all.filter(({ classes }) => !classes.includes('deleted'));
  const promptOf = promptFinder(block, lines);
  if (!promptOf) return withoutBreak(lines.map(shownText).join(''));
  const isPython = ['python', 'pycon'].includes(block.grammar?.name ?? '');
  let copied = '';
  let isInCommand = false;
  let delimiter: string | undefined;
  for (const line of lines) {
    const prompt = delimiter ? 0 : promptOf(line);
    if (!prompt && !isInCommand) continue;
    const text = prompt ? shownText(line).slice(prompt) : shownText(line).replace(/^> /, '');
    copied += text;
    if (delimiter) {
      isInCommand = text.trim() !== delimiter;
      if (!isInCommand) delimiter = undefined;
    } else {
      delimiter = isPython ? undefined : HERE_DOCUMENT.exec(text)?.[1];
      isInCommand = !!delimiter || goesOn(line);
    }
  }
  return withoutBreak(copied);
}
