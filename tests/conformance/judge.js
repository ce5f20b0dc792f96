// A judge is a module in judges/ that says where the comments, strings, numbers, regexps and keywords of a text are.
// It exports:
//
//   languages               the names of the languages that it knows
//   judge(files, language)  for each `{ path, text }`, a list of `[kind, start, end]`, or null if it refuses the file.
//                           May be async. The text has no byte-order mark. A later span overrides an earlier one where
//                           they overlap. Text in no span must be none of the kinds; the kind 'unjudged' may be any.
//   sample(language)        paths of real files that a bare clone has, for the test: a few seconds' worth.
//                           A judge of any language must have one. The second opinions in opinions/ have none.
//
// and, if it needs them:
//
//   unit                    what offsets count: 'utf16' (the default), 'bytes' or 'codepoints'
//   kinds                   the kinds that it can tell, if not all five
//   programs                the programs that it runs
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

/** Every judge, with its file's `name`. */
export async function loadJudges() {
  const folder = new URL('judges/', import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith('.js'));
  return Promise.all(
    files.map(async (file) => ({ name: file.slice(0, -3), ...(await import(new URL(file, folder))) })),
  );
}

/** Runs a judge that is written in another language. It reads a JSON array of texts, and prints an array of verdicts. */
export function askProgram(program, args, files, cwd) {
  const input = JSON.stringify(files.map((file) => file.text));
  return JSON.parse(
    execFileSync(program, args, { input, cwd, maxBuffer: 1 << 30, stdio: ['pipe', 'pipe', 'inherit'] }),
  );
}

/** Converts the offsets of spans from `unit` to UTF-16 units. */
export function inUtf16(spans, text, unit = 'utf16') {
  if (unit === 'utf16' || Buffer.byteLength(text) === text.length) return spans;
  const offsets = [];
  let offset = 0;
  for (const character of text) {
    for (let width = unit === 'bytes' ? Buffer.byteLength(character) : 1; width > 0; width--)
      offsets.push(offset);
    offset += character.length;
  }
  return spans.map(([kind, start, end]) => [kind, offsets[start] ?? offset, offsets[end] ?? offset]);
}
