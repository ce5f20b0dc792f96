// Times contestants side by side. They take turns, and each is given its median round.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Returns the milliseconds that one call of each contestant takes. */
export function race(contestants, { rounds = 25, roundMs = 20, budgetMs = 1500 } = {}) {
  const entries = Object.entries(contestants).map(([name, run]) => ({
    name,
    run,
    calls: 1,
    times: [],
    spent: 0,
  }));
  for (let round = 0; round < rounds || entries.some(({ times }) => !times.length); round++) {
    for (const entry of entries.filter(({ spent, times }) => spent < budgetMs || times.length < 3)) {
      const start = performance.now();
      for (let i = 0; i < entry.calls; i++) entry.run();
      const elapsed = performance.now() - start;
      entry.spent += elapsed;
      // A browser's clock is coarse, so a round that was cut short only sets the length of the next.
      if (elapsed > roundMs / 2) entry.times.push(elapsed / entry.calls);
      entry.calls = Math.max(1, Math.min(entry.calls * 10, Math.ceil((entry.calls * roundMs) / elapsed)));
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const megabytesPerSecond = (bytes, ms) => bytes / ms / 1000;

export function printTable(title, header, rows) {
  const format = (cell) =>
    typeof cell !== 'number' ? cell : cell.toFixed(cell < 10 ? 2 : cell < 100 ? 1 : 0);
  const line = (cells) => `| ${cells.map(format).join(' | ')} |`;
  console.log(`\n### ${title}\n`);
  console.log([line(header), `|---${'|---:'.repeat(header.length - 1)}|`, ...rows.map(line)].join('\n'));
}
