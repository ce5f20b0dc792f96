// Types a file again, key by key, in our language and in the editor's own, and counts the lines that come out right.

const common = 'cpp css go html java javascript markdown php python rust sql typescript xml yaml'.split(' ');

/** The languages that each editor has of its own, on the pages that are named after it with `-peers`. */
export const peerLanguages = { codemirror: [...common, 'json', 'jsx'], monaco: [...common, 'ruby', 'shell'] };

const linesOf = (text) => text.split('\n').map((line) => line.trimEnd());

/** The commonest step by which a text's indentation grows. The stars of a comment are off that grid. */
function unitOf(lines) {
  const margins = lines.filter((line) => /^\s*[^\s*]/.test(line)).map((line) => /^\s*/.exec(line)[0]);
  const steps = margins.map((margin, i) => margin.slice(margins[i - 1]?.length));
  const count = (unit) => steps.filter((step) => step === unit).length;
  return ['  ', '    ', '\t', '   '].reduce((best, unit) => (count(unit) > count(best) ? unit : best));
}

/** The length of the longest common subsequence. Blank lines are left out, since they are nearly always right. */
function countAlike(wanted, found) {
  let above = new Uint32Array(found.length + 1);
  for (const line of wanted.filter(Boolean)) {
    const row = new Uint32Array(found.length + 1);
    for (const [i, other] of found.entries())
      row[i + 1] = line === other ? above[i] + 1 : Math.max(row[i], above[i + 1]);
    above = row;
  }
  return above.at(-1);
}

/** In these, only the person typing knows where a block ends. Markdown's fences and front matter hold the other two. */
const endsBlocksByHand = ['python', 'yaml', 'markdown'];

/** Each line without its indentation, and Enter. A number stands for Backspace until no more blanks than that are left. */
function keysOf(name, lines) {
  let above = 0;
  return lines.flatMap((line, i) => {
    const margin = line ? line.search(/\S/) : above;
    const goesBack = endsBlocksByHand.includes(name) && margin < above && !/^\s*[)\]}]/.test(line);
    above = margin;
    return [...(i ? ['\n'] : []), ...(goesBack ? [margin] : []), ...line.trimStart()];
  });
}

/**
 * Every closer is typed, and no mistake of the editor's is corrected.
 * A line is `right` if it is as in the file, and `intact` if it is so apart from its indentation.
 */
export async function retype(driver, name, texts, onResult) {
  const tally = { lines: 0, ours: { right: 0, intact: 0 }, theirs: { right: 0, intact: 0 } };
  const bare = (lines) => lines.map((line) => line.trimStart());
  for (const text of texts) {
    const wanted = linesOf(text);
    const options = { unit: unitOf(wanted), id: `ours-${name}` };
    const results = {};
    tally.lines += wanted.filter(Boolean).length;
    for (const side of ['ours', 'theirs']) {
      await (side === 'ours' ? driver.open(name, '‸', options) : driver.openOwn(name, '‸', options));
      await driver.call('type', keysOf(name, wanted));
      const found = linesOf(await driver.text());
      tally[side].right += countAlike(wanted, found);
      tally[side].intact += countAlike(bare(wanted), bare(found));
      results[side] = found;
    }
    onResult?.(wanted, results);
  }
  return tally;
}
