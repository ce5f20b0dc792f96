import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { compile } from 'munchlex/compiler';
import go from 'munchlex/langs/go';
import html from 'munchlex/langs/html';
import json from 'munchlex/langs/json';
import python from 'munchlex/langs/python';
import manifest from 'munchlex/package.json' with { type: 'json' };
import { filesIn, projectWith, tool } from '../support/package.js';
import { root } from '../support/system.js';
import { bundleWorker, offline, startWorker } from '../support/workerd.js';
import { BODY_LIMIT, check, lines, markup, refusal, requests, tokens } from './requests.js';
import { bulkSender, sender, startApiWorker } from './servers.js';

const example = ['src/index.js', 'wrangler.jsonc'].map((name) => [
  name,
  readFileSync(join(root, 'examples/worker', name)),
]);
const project = await projectWith({ ...Object.fromEntries(example), ...filesIn('docs/workers.md') });

async function deploy(t, main) {
  const folder = await bundleWorker(project, main);
  const worker = await startWorker(folder);
  t.after(worker.stop);
  const uploaded = readdirSync(folder);
  const wasm = uploaded.flatMap((name) => /\w+\.wasm$/.exec(name) ?? []).sort();
  const script = readFileSync(
    join(
      folder,
      uploaded.find((name) => name.endsWith('.js')),
    ),
    'utf8',
  );
  assert.doesNotMatch(script, /WebAssembly\.compile|new WebAssembly\.Module/);
  return { send: sender(worker.origin), wasm, script };
}

test('the example Worker holds only the scanner and its languages', async (t) => {
  const { send, wasm, script } = await deploy(t);
  assert.deepEqual(wasm, ['scanner.wasm']);
  const bundled = [...script.matchAll(/^\/\/ .*dist\/langs\/(\w+)\.js$/gm)].map(([, name]) => name);
  assert.deepEqual(bundled.sort(), ['go', 'javascript', 'python']);
  await check(send, { path: '/highlight?lang=py', body: 'def f(): 1', want: markup(python, 'def f(): 1') });
});

// Unlike a deployment, this wraps the default export in a subclass.
test('the example Worker runs under wrangler dev', { timeout: 600_000 }, async (t) => {
  const child = spawn(tool('wrangler'), ['dev', '--ip=127.0.0.1', '--port=0', '--inspector-port=0'], {
    cwd: project,
    env: { ...process.env, ...offline() },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  t.after(() => child.kill());
  let printed = '';
  const origin = await new Promise((resolve, reject) => {
    child.on('exit', () => reject(new Error(printed)));
    child.stdout.on('data', (text) => {
      printed += text;
      const ready = /Ready on .*?(http:[/\d.]+:\d+)/.exec(printed);
      if (ready) resolve(ready[1]);
    });
  });
  await check(sender(origin), requests.highlight);
});

test('docs/workers.md: the handler as the default export', async (t) => {
  await check((await deploy(t, 'api.js')).send, requests['tokens, in UTF-16 units']);
});

test('docs/workers.md: the handler as fetch, with grammars', async (t) => {
  const { send, wasm } = await deploy(t, 'open.js');
  assert.deepEqual(wasm, ['engine.wasm', 'scanner.wasm']);
  // The first requests overlap, while the engine is still starting.
  const names = Object.keys(requests).filter((name) => name.startsWith('a grammar'));
  await Promise.all(names.map((name) => check(send, requests[name])));
});

test('docs/workers.md: compile() inside a request', async (t) => {
  const { send } = await deploy(t, 'direct.js');
  assert.deepEqual(await (await send('/', { method: 'POST', body: 'a1 b22' })).json(), ['1', '22']);
});

test('under the workerd condition, no entry point compiles WebAssembly from bytes', async () => {
  const entries = Object.entries(manifest.exports).filter(
    ([name, target]) => target.default && !name.includes('*') && !target.default.includes('/node/'),
  );
  const { outputFiles } = await build({
    stdin: {
      contents: entries.map(([name]) => `import('munchlex${name.slice(1)}');`).join(''),
      resolveDir: project,
    },
    nodePaths: [join(root, 'tests/node_modules')],
    conditions: ['workerd'],
    external: ['*.wasm'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const [{ text }] = outputFiles;
  for (const name of ['scanner', 'engine', 'workbench']) assert.ok(text.includes(`/${name}.wasm"`), name);
  assert.ok(!/new WebAssembly\.Module|WebAssembly\.compile/.test(text));
});

/** The nth request of a mix. Its text is its own, so an answer with any of another's is wrong. */
function mixedRequest(n, grammars) {
  const text = `v${n} := "${`é${n}`.repeat(n % 7)}" /* ${`${n}😀`.repeat(n % 400)} */\n<a n=${n}>`;
  const [source, grammar] = grammars[Math.floor(n / 500) + (n % 3)];
  const post = (path, want, body = text) => ({ path, body, want });
  const usual = [
    () => post('/tokens?lang=go', tokens(go, text)),
    () => post('/highlight?lang=go', markup(go, text)),
    () => post('/tokens?lang=json&format=jsonl', lines(json, text)),
    () => post('/highlight?lang=html', markup(html, text)),
    () => post('/tokens', tokens(grammar, text), JSON.stringify({ grammar: source, text })),
    () => post('/highlight?lang=go', markup(go, ''), ''),
    () => post(`/tokens?lang=x${n}`, refusal(404, 'unknown_language', new RegExp(`x${n}:`))),
  ];
  const rare = [
    () => requests['GET of tokens'],
    () => requests['invalid UTF-8'],
    () => post('/tokens?lang=go', refusal(413, 'body_too_large', /limit/), text.padEnd(BODY_LIMIT + 1)),
    () =>
      post(
        '/tokens',
        refusal(400, 'bad_grammar', new RegExp(`\\(x${n} `)),
        JSON.stringify({ grammar: `(x${n} -> a`, text }),
      ),
  ];
  return n % 25 ? usual[n % usual.length]() : rare[(n / 25) % rare.length]();
}

test('10,000 mixed requests, 50 at a time, get the right answers in flat memory', async (t) => {
  const worker = await startApiWorker();
  t.after(worker.stop);
  const send = bulkSender(worker.origin);
  const grammars = []; // more than the cache holds
  for (let i = 0; i < 23; i++) {
    const source = `[^ ]+ -> word${i}\n" " -> skip`;
    grammars.push([source, await compile(source)]);
  }
  const [live, resident] = [[], []];
  let next = 0;
  for (const last of [2000, 6000, 10_000]) {
    const client = async () => {
      while (next < last) await check(send, mixedRequest(next++, grammars));
    };
    await Promise.all(Array.from({ length: 50 }, client));
    live.push((await worker.liveBytes()) / 2 ** 20);
    resident.push(execFileSync('ps', ['-o', 'rss=', '-p', worker.pid]) / 1024);
  }
  const list = (values) => values.map((value) => value.toFixed(1)).join(', ');
  const figures = `MB after 2,000, 6,000 and 10,000: live ${list(live)}; resident ${list(resident)}`;
  t.diagnostic(figures);
  assert.ok(live[2] - live[0] < 2, figures);
  // Only the size of the process counts WebAssembly's memory, and it is much noisier.
  assert.ok(resident[2] - resident[0] < 50, figures);
});
