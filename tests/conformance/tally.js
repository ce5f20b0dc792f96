// Counts where munchlex and a judge disagree.
import { readBatches } from './files.js';
import { inUtf16 } from './judge.js';
import { ourTokens } from './ours.js';

const allKinds = ['comment', 'string', 'number', 'regexp', 'keyword'];

/**
 * Compares on some files. A judge's token is missed if we give any character of it another kind. A token of ours is
 * invented if the judge gives it no kind, or if it is an `error`. White space is not compared.
 */
export async function compare(language, paths, judge, grammar) {
  const tally = { files: 0, refused: 0, characters: 0, tokens: 0, disagreements: [] };
  for (const files of readBatches(paths)) {
    const ours = ourTokens(files, language, grammar);
    const verdicts = await judge.judge(files, language);
    files.forEach((file, index) => {
      if (!verdicts[index]) tally.refused++;
      else
        compareFile(
          tally,
          file,
          ours[index],
          inUtf16(verdicts[index], file.text, judge.unit),
          judge.kinds ?? allKinds,
        );
    });
  }
  return { ...tally, rate: (tally.disagreements.length * 100_000) / tally.tokens };
}

function compareFile(tally, file, ours, theirs, kinds) {
  const { text } = file;
  const owner = new Int32Array(text.length).fill(-1);
  for (const [index, [, start, end]] of theirs.entries()) owner.fill(index, start, end);
  const missed = new Set();
  let inventedUpTo = -1;
  for (const [type, start, end] of ours) {
    const kind = type.split('.')[0];
    for (let at = start; at < end; at++) {
      const expected = owner[at] < 0 ? undefined : theirs[owner[at]][0];
      if (expected === kind || expected === 'unjudged' || missed.has(owner[at])) continue;
      if (kinds.includes(expected)) {
        if (isBlank(text[at])) continue;
        missed.add(owner[at]);
        tally.disagreements.push(
          describe(file, `missed ${expected}, as ${type}`, at, Math.min(end, theirs[owner[at]][2])),
        );
      } else if ((kind === 'error' || kinds.includes(kind)) && !isBlank(text[at])) {
        // The pieces of one string, such as its escapes, are one mistake.
        if (at !== inventedUpTo) tally.disagreements.push(describe(file, `invented ${kind}`, at, end));
        inventedUpTo = end;
        break;
      }
    }
  }
  tally.files++;
  tally.characters += text.length;
  tally.tokens += theirs.filter(([kind]) => kinds.includes(kind)).length;
}

const isBlank = (character) => /\s/.test(character);

/** A disagreement, with its place and the text around it. */
export function describe({ path, text }, what, start, end) {
  const stop = Math.min(end, start + 40);
  const excerpt = `${text.slice(Math.max(0, start - 60), start)}«${text.slice(start, stop)}»${text.slice(stop, stop + 25)}`;
  const place = () => `${path}:${text.slice(0, start).split(/\r\n?|\n/).length}`;
  return { what, path, place, excerpt };
}

/** The totals, then up to `show` examples of each sort of disagreement, from different files as far as they go. */
export function report(tally, show) {
  const groups = new Map();
  for (const disagreement of tally.disagreements) {
    if (!groups.has(disagreement.what)) groups.set(disagreement.what, []);
    groups.get(disagreement.what).push(disagreement);
  }
  const lines = [];
  for (const [what, group] of [...groups].sort((a, b) => b[1].length - a[1].length)) {
    const firsts = group.filter((d, index) => d.path !== group[index - 1]?.path);
    lines.push(`${what}: ${group.length} in ${firsts.length} files`);
    for (const { place, excerpt } of [...new Set([...firsts, ...group])].slice(0, show)) {
      lines.push(`  ${place()}`, `    ${printable(excerpt)}`);
    }
  }
  const wrong = tally.disagreements.length;
  const missed = tally.disagreements.filter((d) => d.what.startsWith('missed')).length;
  lines.push(
    `${tally.files} files (${tally.refused} more refused by the judge), ${(tally.characters / 1e6).toFixed(1)} million characters`,
    `${tally.tokens} tokens, ${missed} missed, ${wrong - missed} invented: ${tally.rate.toFixed(2)} wrong in 100,000`,
  );
  return lines.join('\n');
}

export const printable = (text) => text.replace(/\r\n?|\n/g, '⏎').replace(/[\s\p{Cc}]+/gu, ' ');
