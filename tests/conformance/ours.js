// Gets munchlex's tokens from the command.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../support/system.js';

let built;

function command() {
  if (!built) {
    built = join(root, '.cache/conformance/munchlex');
    execFileSync('go', ['build', '-o', built, './cmd/munchlex'], { cwd: root, stdio: 'inherit' });
  }
  return built;
}

/** For each file, its tokens as `[type, start, end]` in UTF-16 units. `grammar` is a file to use instead of the language. */
export async function ourTokens(files, language, grammar) {
  const choice = grammar ? ['--grammar', grammar] : ['--lang', language];
  const child = spawn(command(), ['tokens', ...choice, '--format', 'json', ...files.map((f) => f.path)]);
  const lists = [];
  let offset = 0;
  let complaints = '';
  child.stderr.on('data', (chunk) => {
    complaints = (complaints + chunk).slice(-4000);
  });
  // The command counts bytes. A language skips nothing, so the lengths of the texts add up to UTF-16 offsets.
  createInterface({ input: child.stdout }).on('line', (line) => {
    const { type, text, start } = JSON.parse(line);
    if (text === '') return;
    if (start === 0) [offset, lists[lists.length]] = [0, []];
    lists.at(-1)?.push([type, offset, offset + text.length]);
    offset += text.length;
  });
  const [status] = await once(child, 'close');
  if (status !== 0 && status !== 1) throw new Error(`munchlex tokens failed:\n${complaints}`);
  const uncovered = files.find((file, index) => lists[index]?.at(-1)[2] !== file.text.length);
  if (uncovered) throw new Error(`${uncovered.path}: the tokens do not cover the text`);
  return lists;
}
