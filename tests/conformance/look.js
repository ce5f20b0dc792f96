// Prints each line of some files as munchlex cuts it, above Shiki's reading of it.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { scopesOf } from './opinions/shiki.js';
import { ourTokens } from './ours.js';
import { highlightersOf } from './panels.js';

const usage = `usage: node tests/conformance/look.js LANG FILE... [options]
  FILE          a file, or - for the standard input
  --lines A-B   only these lines of each file
  --ours        leave Shiki out, which is much quicker`;

/** The lines of a text, with each run of one type written `type‹text›`. Plain text, names and marks are left bare. */
function annotate(text, tokens) {
  const runs = [];
  for (const [type, start, end] of tokens) {
    const last = runs.at(-1);
    if (last?.type === type) last.end = end;
    else runs.push({ type, start: last?.end ?? start, end });
  }
  const marked = runs.map(({ type, start, end }) => {
    const piece = text.slice(start, end);
    const bare = /^(text|name|operator|punctuation)$/.test(type);
    return bare ? piece : piece.replace(/\S(.*\S)?/g, (part) => `${type}‹${part}›`);
  });
  return marked.join('').split(/\r\n?|\n/);
}

/** The first two parts of the innermost scope that a theme would colour. */
function shortScope(scopes) {
  const scope = scopes.findLast((name) => !/^(meta|source|text|punctuation|keyword\.operator)\b/.test(name));
  return scope?.split('.').slice(0, 2).join('.') ?? 'text';
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { lines: { type: 'string' }, ours: { type: 'boolean' } },
  });
  const [language, ...paths] = positionals;
  if (paths.length === 0) throw new Error(usage);
  const [first, last] = (values.lines ?? '1-Infinity').split('-').map(Number);
  const files = paths.map((path) => ({ path, text: readFileSync(path === '-' ? 0 : path, 'utf8') }));
  const shiki = !values.ours && highlightersOf(language)[0]?.match(/^shiki:(.*)/)?.[1];
  for (const [index, tokens] of ourTokens(files, language).entries()) {
    const { text } = files[index];
    const scoped = shiki ? await scopesOf(text, shiki) : [];
    const theirs = annotate(
      text,
      scoped.map(([scopes, start, end]) => [shortScope(scopes), start, end]),
    );
    annotate(text, tokens).forEach((line, at) => {
      if (at + 1 < first || at + 1 > (last ?? first) || line.trim() === '') return;
      console.log(`${String(at + 1).padStart(5)} ${line}${shiki ? `\nShiki ${theirs[at]}` : ''}`);
    });
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
