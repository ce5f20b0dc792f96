// Counts the characters to which munchlex gives the same kind as their judges.
import { ourTokens } from './ours.js';
import { describe, printable } from './tally.js';
import { coarseKind, verdictsOn } from './verdicts.js';

/**
 * White space is not compared. `marked` counts the compared characters that are not plain code to the judge.
 * An `error` is listed even where nobody judges it.
 */
export async function agreement(language, files, cache) {
  const ours = ourTokens(files, language);
  const verdicts = await verdictsOn(files, language, cache);
  const result = { judges: new Map(), compared: 0, same: 0, marked: 0, markedSame: 0, disagreements: [] };
  files.forEach((file, index) => {
    const verdict = verdicts.get(file);
    if (verdict) result.judges.set(verdict.judge, (result.judges.get(verdict.judge) ?? 0) + 1);
    for (const token of ours[index]) compareToken(result, file, token, verdict);
  });
  return result;
}

function compareToken(result, file, [type, start, end], verdict) {
  const kind = coarseKind(type);
  const untold = kind !== 'error' && verdict?.tells?.includes(kind) === false;
  let wrong;
  for (let at = start; at < end; at++) {
    if (/\s/.test(file.text[at])) continue;
    const expected = verdict?.kinds[at] ?? 'unjudged';
    const same = expected === kind || (untold && expected === 'code');
    if (expected !== 'unjudged') {
      result.compared++;
      result.same += same;
      result.marked += expected !== 'code';
      result.markedSame += expected !== 'code' && same;
    }
    if (same || (expected === 'unjudged' && kind !== 'error')) continue;
    wrong ??= { what: `${type}, judged ${expected}`, start: at, size: 0 };
    wrong.end = at + 1;
    wrong.size++;
  }
  if (!wrong) return;
  const text = file.text.slice(wrong.start, wrong.end);
  result.disagreements.push({
    ...describe(file, wrong.what, wrong.start, wrong.end),
    text,
    size: wrong.size,
  });
}

/** Rounds down, so that a figure never meets a target by rounding. */
export const percent = (part, whole) =>
  whole ? `${(Math.floor((part * 1e4) / whole) / 100).toFixed(2)}%` : 'none';

/** The items in groups of equal key, the one with most characters first. */
function largestFirst(items, key) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(item[key])) groups.set(item[key], { name: item[key], items: [], size: 0 });
    groups.get(item[key]).items.push(item);
    groups.get(item[key]).size += item.size;
  }
  return [...groups.values()].sort((a, b) => b.size - a.size);
}

/** Lines on the commonest sorts of disagreement: their commonest texts, and examples from `show` files. */
export function commonest(disagreements, show) {
  return largestFirst(disagreements, 'what')
    .slice(0, 10)
    .flatMap(({ name, items, size }) => {
      const texts = largestFirst(items, 'text').slice(0, 12);
      const examples = largestFirst(items, 'path').slice(0, show);
      return [
        `${name}: ${size} characters: ${texts.map((group) => printable(group.name).slice(0, 16)).join(' ')}`,
        ...examples.map(
          ({ items: [first] }) => `  ${first.place().split('/').at(-1)}  ${printable(first.excerpt)}`,
        ),
      ];
    });
}
