// Hides the label of each fenced block in some Markdown, and counts how often detectLanguage gives it back.
//   node tests/bench/detect.js [--wrong] FOLDER...
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import MarkdownIt from 'markdown-it';
import { parseInfo } from 'munchlex/block';
import { detectLanguage, findLanguage } from 'munchlex/langs';

const { values, positionals } = parseArgs({
  options: { wrong: { type: 'boolean' } },
  allowPositionals: true,
});
const markdown = new MarkdownIt();

/** Authors label a session with the language that is typed in it. */
const kin = {
  shellsession: ['shell', 'powershell', 'bat', 'fish'],
  pycon: ['python'],
  json: ['json5'],
};

/** By text, so that a block that is repeated counts once. */
function labelledBlocks(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.mdx?$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  const blocks = new Map();
  for (const { type, info, content } of files.flatMap((file) =>
    markdown.parse(readFileSync(file, 'utf8'), {}),
  )) {
    const label = type === 'fence' && findLanguage(parseInfo(info).language)?.name;
    if (label && label !== 'text') blocks.set(content, label);
  }
  return blocks;
}

function printRow(name, results) {
  const answered = results.filter(({ answer }) => answer);
  const share = (part, whole) => `${((100 * part.length) / whole.length).toFixed(1)}%`;
  const same = answered.filter(({ answer, label }) => answer === label);
  const right = answered.filter(({ isRight }) => isRight);
  const shares = [share(answered, results), share(right, answered), share(same, answered)];
  console.log(`| ${name} | ${results.length} | ${answered.length} | ${shares.join(' | ')} |`);
}

console.log(
  '| folder | blocks | answers | answered | right | the very label |\n|---|---:|---:|---:|---:|---:|',
);
const all = positionals.flatMap((folder) => {
  const results = Array.from(labelledBlocks(folder), ([text, label]) => {
    const answer = detectLanguage(text)?.name;
    return { text, label, answer, isRight: answer === label || kin[answer]?.includes(label) };
  });
  printRow(basename(folder), results);
  return results;
});
printRow('all', all);
for (const { text, label, answer, isRight } of values.wrong ? all : [])
  if (answer && !isRight) console.log(`${label} as ${answer}: ${JSON.stringify(text.slice(0, 100))}`);
