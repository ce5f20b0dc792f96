// Runs Workers in real workerd, and times them. A Worker's clock stands still during a request,
// so this reads the CPU time of the whole process from outside.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderWith } from '../support/package.js';
import { root } from '../support/system.js';
import { bundleWorker, startWorker } from '../support/workerd.js';

const hasCpuClock = existsSync('/proc/self/schedstat');
export const unit = hasCpuClock ? 'ms of CPU' : 'ms by the clock';

/** Reads the time of the thread that serves requests, and of all: the others optimise code and collect garbage. */
export function clock(pid) {
  if (!hasCpuClock) return { serving: performance.now(), all: performance.now() };
  const of = (thread) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10) / 1e6;
  return {
    serving: of(pid),
    all: readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + of(thread), 0),
  };
}

export async function time({ origin, pid }, path, body) {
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

export function bundle(source) {
  const folder = folderWith({ 'index.js': source });
  symlinkSync(join(root, 'tests/node_modules'), join(folder, 'node_modules'));
  return bundleWorker(folder, 'index.js');
}

export async function using(folder, work) {
  const worker = await startWorker(folder);
  return work(worker).finally(worker.stop);
}

export const median = (times, key) => times.toSorted((a, b) => a[key] - b[key])[times.length >> 1][key];
