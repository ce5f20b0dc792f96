// In real workerd: a 100 KB highlight request against the free plan's 10 ms of CPU, and tokenizing against moo.
// A Worker's clock stands still during a request, so this reads the CPU time of the whole process from outside.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderWith } from '../support/package.js';
import { root } from '../support/system.js';
import { bundleWorker, startWorker } from '../support/workerd.js';
import { mainLanguages, megabytesOfJavaScript, sampleOf } from './corpus.js';
import { megabytesPerSecond, printTable } from './measure.js';

const ALLOWANCE_MS = 10;
const hasCpuClock = existsSync('/proc/self/schedstat');
const unit = hasCpuClock ? 'ms of CPU' : 'ms by the clock';

/** Reads the time of the thread that serves requests, and of all: the others optimise code and collect garbage. */
function clock(pid) {
  if (!hasCpuClock) return { serving: performance.now(), all: performance.now() };
  const of = (thread) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10) / 1e6;
  return {
    serving: of(pid),
    all: readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + of(thread), 0),
  };
}

async function time({ origin, pid }, path, body) {
  const start = clock(pid);
  // Compressing is the edge's work, and is not charged to a Worker.
  const response = await fetch(origin + path, {
    method: 'POST',
    body,
    headers: { 'accept-encoding': 'identity' },
  });
  const answer = await response.text();
  if (!response.ok) throw new Error(answer);
  await sleep(2); // the count is brought up to date as a thread sleeps
  const end = clock(pid);
  return { ms: end.all - start.all, serving: end.serving - start.serving, answer };
}

function bundle(source) {
  const folder = folderWith({ 'index.js': source });
  symlinkSync(join(root, 'tests/node_modules'), join(folder, 'node_modules'));
  return bundleWorker(folder, 'index.js');
}

async function using(folder, work) {
  const worker = await startWorker(folder);
  return work(worker).finally(worker.stop);
}

const median = (times, key) => times.toSorted((a, b) => a[key] - b[key])[times.length >> 1][key];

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
