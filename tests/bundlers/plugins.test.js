import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { tokenize } from 'munchlex';
import forEsbuild from 'munchlex/esbuild';
import forRollup from 'munchlex/rollup';
import forVite from 'munchlex/vite';
import * as vite from 'vite';
import webpack from 'webpack';
import { folderWith, writeFiles } from '../support/package.js';
import { root } from '../support/system.js';

const latin1 = (text) => Buffer.from(text, 'latin1');

const files = {
  'base/digits.munch': Buffer.from('\uFEFF[0-9]+ -> digits\r\n', 'utf16le'),
  'words.munch': 'extends "base/digits.munch"\nuse "base/letters.munch"\n{letter}+ -> word',
  'base/letters.munch': 'use common\nletter = [a-zé]',
  'words.l': '%%\n[a-z]+ return WORD;\n',
  'WORDS.FLEX': '%%\n[a-z]+ return WORD;\n',
  'G.MUNCH': '[a-z]+ -> word',
  'guess.l': '%%\n[a-z]+ return known() ? KEYWORD : WORD;\n',
  'Words.jj': 'PARSER_BEGIN(W) class W {} PARSER_END(W)\nTOKEN: { <WORD: (["a"-"z"])+> }',
  'words.mc': 'word None [a-z]+\n%\n',
  'words.tmLanguage.json': '{"patterns": [{"match": "[a-z]+", "name": "keyword"}]}',
  'words.tmLanguage':
    '<dict><key>patterns</key><array><dict><key>match</key><string>a</string><key>name</key><string>string</string></dict></array></dict>',
  'words.txt': '[a-z]+ -> word',
  'page.munch': 'extends html',
  'legacy.rules': latin1('é -> accent'),
  'bad.munch': 'a -> a\n\n"😀" (b -> b',
  'inherits.munch': 'extends "bad.munch"',
  'orphan.munch': '\nextends "gone.munch"',
  'doubtful.munch': 'a -> a\nb* -> b',
};

function project(grammar) {
  const folder = folderWith({
    ...files,
    'main.js': `export { default } from './${grammar}';`,
  });
  symlinkSync(join(root, 'tests/node_modules'), join(folder, 'node_modules'));
  return folder;
}

/** Each gives the bundle's code and its warnings, or rejects with the text that the user sees. */
const bundlers = {
  async vite(folder, options) {
    const warnings = [];
    const [{ output }] = await vite.build({
      root: folder,
      configFile: false,
      logLevel: 'silent',
      plugins: [forVite(options)],
      build: {
        write: false,
        lib: { entry: 'main.js', formats: ['es'] },
        rollupOptions: { onwarn: ({ message }) => warnings.push(message) },
      },
    });
    return { code: output[0].code, warnings };
  },
  async esbuild(folder, options) {
    const { outputFiles, warnings } = await esbuild.build(esbuildOptions(folder, options));
    return {
      code: outputFiles[0].text,
      warnings: await esbuild.formatMessages(warnings, { kind: 'warning' }),
    };
  },
  async webpack(folder, { include = /\.(munch|l|flex|jj|mc|tmLanguage)$/i, ...options } = {}) {
    const stats = await promisify(webpack)({
      context: folder,
      mode: 'none',
      entry: './main.js',
      experiments: { outputModule: true },
      output: { path: folder, filename: 'out.mjs', library: { type: 'module' } },
      module: { rules: [{ test: include, type: 'javascript/auto', loader: 'munchlex/webpack', options }] },
    });
    const { errors, warnings } = stats.toJson();
    if (errors.length > 0) throw new Error(errors[0].message);
    const watched = [...stats.compilation.fileDependencies];
    return { url: join(folder, 'out.mjs'), warnings: warnings.map(({ message }) => message), watched };
  },
};

const esbuildOptions = (folder, options) => ({
  absWorkingDir: folder,
  entryPoints: ['main.js'],
  bundle: true,
  format: 'esm',
  write: false,
  logLevel: 'silent',
  plugins: [forEsbuild(options)],
});

async function typesFrom({ code, url = `data:text/javascript,${encodeURIComponent(code)}` }, text) {
  return [...tokenize((await import(url)).default, text)].map(({ type }) => type).join();
}

for (const [name, bundle] of Object.entries(bundlers)) {
  test(`${name} imports every notation`, async () => {
    for (const [grammar, text, types, options] of [
      ['words.munch', 'é1', /^word,digits$/],
      ['words.l', 'ab', /^WORD$/],
      ['WORDS.FLEX', 'ab', /^WORD$/],
      ['guess.l', 'ab', /^WORD$/, { keepGoing: true }],
      ['G.MUNCH', 'ab', /^word$/],
      ['Words.jj', 'ab', /^WORD$/],
      ['words.mc', 'ab', /^word$/],
      ['words.tmLanguage.json', 'ab', /^keyword$/, { include: /\.tmLanguage\.json$/ }],
      ['words.tmLanguage', 'a', /^string$/],
      ['words.txt', 'ab', /^word$/, { include: /\.txt$/ }],
      ['page.munch', '<script>if</script>', /keyword/],
      ['legacy.rules', 'é', /^accent$/, { include: /\.rules$/, encoding: 'windows-1252' }],
    ])
      assert.match(await typesFrom(await bundle(project(grammar), options), text), types, grammar);
  });

  test(`${name} reports errors and warnings at their line`, async () => {
    for (const grammar of ['bad.munch', 'inherits.munch'])
      await assert.rejects(bundle(project(grammar)), /bad\.munch:3:\d.*this group is not closed/s);
    await assert.rejects(bundle(project('orphan.munch')), /orphan\.munch:2:\d.*no such file/s);
    await assert.rejects(bundle(project('words.munch'), { limits: { grammarBytes: 9 } }), /grammarBytes/);
    assert.match((await bundle(project('doubtful.munch'))).warnings.join(), /doubtful\.munch:2:\d/);
  });
}

for (const [grammar, type] of [
  ['words.tmLanguage.json', 'keyword'],
  ['words.txt', 'word'],
]) {
  test(`Vite's server gives ${grammar} as a module`, async (t) => {
    const server = await vite.createServer({
      root: project(grammar),
      configFile: false,
      logLevel: 'silent',
      plugins: [forVite({ include: /\.(tmLanguage\.json|txt)$/ })],
      server: { middlewareMode: true, ws: false, watch: null },
      optimizeDeps: { noDiscovery: true },
    });
    t.after(() => server.close());
    const [, url] = /from "(.*?)"/.exec((await server.transformRequest('/main.js')).code);
    assert.equal(await typesFrom(await server.transformRequest(url.replace('?import', '')), 'ab'), type);
  });
}

test('Vite builds a grammar into a Web Worker, also if the plugin is listed for workers too', async () => {
  const options = { include: /\.(munch|txt|tmLanguage)/ };
  const folder = writeFiles(project('G.MUNCH'), {
    'main.js': "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });",
    'worker.js': `import a from './words.munch'; import b from './words.txt'; import c from './words.tmLanguage.json';
      postMessage([a, b, c]);`,
  });
  for (const worker of [{}, { plugins: () => [forVite(options)] }]) {
    const { output } = await vite.build({
      root: folder,
      configFile: false,
      logLevel: 'silent',
      plugins: [forVite(options)],
      worker,
      build: { write: false, rollupOptions: { input: join(folder, 'main.js') } },
    });
    let grammars;
    const { source } = output.find(({ fileName }) => fileName.includes('worker'));
    new Function('postMessage', source)((posted) => {
      grammars = posted;
    });
    assert.deepEqual(
      grammars.map((grammar) => tokenize(grammar, 'a').at(0).type),
      ['word', 'word', 'keyword'],
    );
  }
});

test('a .tmLanguage.json stays JSON unless it is included, or if its import says so', async () => {
  const folder = project('words.tmLanguage.json');
  for (const bundle of [bundlers.vite, bundlers.esbuild])
    assert.match((await bundle(folder)).code, /patterns/);
  writeFiles(folder, {
    'main.js': "export { default } from './words.tmLanguage.json' with { type: 'json' };",
  });
  assert.match((await bundlers.esbuild(folder, { include: /\.json$/ })).code, /patterns/);
});

test('esbuild is given the column in bytes', async () => {
  const { errors } = await bundlers.esbuild(project('bad.munch')).catch((error) => error);
  const { line, column, lineText } = errors[0].location;
  assert.deepEqual([line, column, lineText], [3, 7, '"😀" (b -> b']);
});

test('webpack watches what a grammar extends', async () => {
  const folder = project('words.munch');
  assert.ok((await bundlers.webpack(folder)).watched.includes(join(folder, 'base/digits.munch')));
});

test('esbuild rebuilds when a missing base appears, and when it changes', { timeout: 60_000 }, async (t) => {
  const folder = project('orphan.munch');
  const options = esbuildOptions(folder);
  let notify;
  const afterBuild = (act) =>
    new Promise((resolve) => {
      notify = resolve;
      act();
    });
  options.plugins.push({ name: 'notify', setup: (build) => build.onEnd((result) => notify(result)) });
  const context = await esbuild.context(options);
  t.after(() => context.dispose());
  assert.equal((await afterBuild(() => context.watch())).errors.length, 1);
  for (const type of ['first', 'changed']) {
    const { outputFiles } = await afterBuild(() => writeFiles(folder, { 'gone.munch': `a -> ${type}` }));
    assert.equal(await typesFrom({ code: outputFiles[0].text }, 'a'), type);
  }
});

test("Vite's dev server follows a base, places errors, and leaves ?raw alone", {
  timeout: 60_000,
}, async (t) => {
  const folder = project('words.munch');
  const server = await vite.createServer({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    cacheDir: folderWith(),
    plugins: [forRollup()],
    server: { middlewareMode: true, ws: false },
  });
  t.after(() => server.close());
  const load = (url) => server.transformRequest(url);
  assert.equal(await typesFrom(await load('/words.munch'), '1'), 'digits');
  while ((await typesFrom(await load('/words.munch'), '1')) !== 'changed') {
    writeFiles(folder, { 'base/digits.munch': '[0-9] -> changed' });
    await sleep(200, undefined, { signal: t.signal });
  }
  await assert.rejects(load('/inherits.munch'), {
    loc: { file: join(folder, 'bad.munch'), line: 3, column: 5 },
  });
  assert.match((await load('/page.munch?raw')).code, /extends html/);
});
