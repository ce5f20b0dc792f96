// In real workerd: a 100 KB highlight request against the free plan's 10 ms of CPU, and tokenizing against moo.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../support/system.js';
import { mainLanguages, megabytesOfJavaScript, sampleOf } from './corpus.js';
import { bundle, median, time, unit, using } from './in-workerd.js';
import { megabytesPerSecond, printTable } from './measure.js';

const ALLOWANCE_MS = 10;

const api = await bundle(`
  import { createHandler } from 'munchlex/worker';
  ${mainLanguages.map((name) => `import ${name} from 'munchlex/langs/${name}';`).join('\n')}
  export default createHandler({ langs: [${mainLanguages}] });`);

const rows = [];
for (const name of mainLanguages) {
  const body = Buffer.from(Buffer.from(sampleOf(name, 40).join('\n')).toString('utf8', 0, 100_000));
  const [first, later] = [[], []];
  for (let start = 0; start < 3; start++) {
    await using(api, async (worker) => {
      await (await fetch(`${worker.origin}/langs`)).text(); // this warms workerd's own HTTP code, and scans nothing
      await sleep(200); // what start-up left to other threads is not the request's
      for (let i = 0; i < 40; i++)
        (i ? later : first).push(await time(worker, `/highlight?lang=${name}`, body));
    });
  }
  const usual = median(later, 'ms');
  rows.push([name, usual, ALLOWANCE_MS / usual, median(first, 'serving'), median(first, 'ms')]);
}
printTable(
  `Highlighting 100 KB in workerd, HTTP included, in ${unit}`,
  [
    'language',
    'median',
    `times under ${ALLOWANCE_MS} ms`,
    'first request, serving thread',
    'first request, all threads',
  ],
  rows,
);

const racer = await bundle(`
  import { contestants } from ${JSON.stringify(join(root, 'tests/bench/token-races.js'))};
  let all, text;
  export default {
    async fetch(request) {
      all ??= { ...(await contestants()), nothing: () => 0 };
      text = (await request.text()) || text;
      return new Response(all[new URL(request.url).pathname.slice(1)](text));
    },
  };`);

await using(racer, async (worker) => {
  const text = megabytesOfJavaScript();
  const labels = {
    arrays: 'munchlex, into token arrays',
    objects: 'munchlex, an object for each token',
    moo: 'moo',
  };
  const [best, counts] = [{}, {}];
  await time(worker, '/nothing', text);
  for (let round = 0; round < 20; round++) {
    for (const name of ['nothing', ...Object.keys(labels)]) {
      const { ms, answer } = await time(worker, `/${name}`, '');
      best[name] = Math.min(best[name] ?? Infinity, ms);
      counts[name] = answer;
    }
  }
  if (counts.arrays !== counts.moo || counts.objects !== counts.moo)
    throw new Error(`the token counts differ: ${JSON.stringify(counts)}`);
  const net = (name) => best[name] - best.nothing;
  printTable(
    `Tokenizing JavaScript in workerd (${counts.moo} tokens), net of an empty request`,
    ['lexer', unit, 'MB/s', 'times moo'],
    Object.entries(labels).map(([name, label]) => [
      label,
      net(name),
      megabytesPerSecond(Buffer.byteLength(text), net(name)),
      net('moo') / net(name),
    ]),
  );
});
