// An isolate's first request in workerd, against @pierre/highlights. Each Worker has five languages, and highlights its body.
import { setTimeout as sleep } from 'node:timers/promises';
import { installedBlocks, sampleOf, spread } from './corpus.js';
import { fiveLanguages, highlighterSources } from './five-languages.js';
import { bundle, median, time, unit, using } from './in-workerd.js';
import { printTable } from './measure.js';

const STARTS = 9;

const serve = `export default {
  async fetch(request) {
    const blocks = request.method === 'POST' ? await request.json() : [];
    return new Response(blocks.map(([lang, text]) => highlightIn(lang, text)).join(''));
  },
};`;
const names = ['munchlex', '@pierre/highlights'];
const workers = await Promise.all(names.map((name) => bundle(highlighterSources[name] + serve)));

const installed = installedBlocks();
const bodies = {
  '20 blocks in five languages': fiveLanguages.flatMap((name) =>
    spread(installed.get(name), 4).map((text) => [name, text]),
  ),
  '100 KB of TypeScript': [['typescript', sampleOf('typescript', 40).join('\n').slice(0, 100_000)]],
};

const rows = [];
for (const [title, blocks] of Object.entries(bodies)) {
  const times = workers.map(() => []);
  for (let start = 0; start < STARTS; start++) {
    for (const [i, folder] of workers.entries()) {
      await using(folder, async (worker) => {
        await (await fetch(worker.origin)).text(); // this warms workerd's own HTTP code, and scans nothing
        await sleep(200); // what start-up left to other threads is not the request's
        times[i].push(await time(worker, '/', JSON.stringify(blocks)));
      });
    }
  }
  const [ours, theirs] = times.map((all) => median(all, 'serving'));
  rows.push([title, ours, theirs, theirs / ours]);
}
printTable(
  `The first request in workerd, in ${unit} of the serving thread`,
  ['body', ...names, 'times as fast'],
  rows,
);
