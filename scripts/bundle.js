// Joins the compiled modules into a few for each entry of the package, since a host loads each file separately.
import { basename, join, relative } from 'node:path';
import { build } from 'esbuild';

/** A framework finds `use client` only at the top of a file. */
const CLIENT_COMPONENT = 'adapters/blocks/react-copy.js';

/** These stay files of their own, at the top of dist/. Paths are from the folder of compiled modules. */
const separate = [
  CLIENT_COMPONENT,
  'bridge/languages/bundled.js',
  'bridge/engine/engine-bytes.js',
  'bridge/engine/workbench-bytes.js',
  'scanner.wasm',
  'engine.wasm',
  'workbench.wasm',
];

/** workerd cannot compile WebAssembly from bytes, and has its own sort of entry point. */
const forWorkerd = new Map([
  ['bridge/scanner-module.js', 'bridge/workerd/scanner-module.js'],
  ['bridge/engine/engine-module.js', 'bridge/workerd/engine-module.js'],
  ['bridge/engine/workbench-module.js', 'bridge/workerd/workbench-module.js'],
  ['adapters/http/entrypoint.js', 'adapters/http/workerd-entrypoint.js'],
]);

/** `toTop` leads from the bundled files to the top of dist/. */
const redirect = (compiled, toTop, replacements = new Map()) => ({
  name: 'redirect',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      const name = relative(compiled, join(resolveDir, path)).replaceAll('\\', '/');
      if (name.startsWith('langs/')) return { path: toTop + name, external: true };
      if (separate.includes(name)) return { path: toTop + basename(name), external: true };
      return replacements.has(name) ? { path: join(compiled, replacements.get(name)) } : undefined;
    }),
});

/** Conditions may be nested. */
const targetsOf = (entry) => (typeof entry === 'string' ? [entry] : Object.values(entry).flatMap(targetsOf));

/** Writes into `dist` every module that package.json names, from the folder `compiled`. */
export async function bundle({ exports, bin }, compiled, dist) {
  const targets = [...targetsOf(exports), ...Object.values(bin).map((path) => `./${path}`)];
  const modules = [...new Set(targets)].flatMap(
    (target) => /^\.\/dist\/([^*]+\.js)$/.exec(target)?.[1] ?? [],
  );
  const workerdEntries = modules.filter((name) => name.startsWith('workerd/'));
  const common = {
    absWorkingDir: compiled,
    outbase: compiled,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    platform: 'neutral',
    packages: 'external',
    // This puts the numbers of constants.js where they are used, which a later minifier cannot.
    minifySyntax: true,
    logLevel: 'warning',
  };
  await build({
    ...common,
    entryPoints: [
      ...modules.filter((name) => !workerdEntries.includes(name)),
      { in: CLIENT_COMPONENT, out: basename(CLIENT_COMPONENT, '.js') },
    ],
    outdir: dist,
    plugins: [redirect(compiled, './')],
  });
  await build({
    ...common,
    entryPoints: workerdEntries.map((name) => basename(name)),
    outdir: join(dist, 'workerd'),
    plugins: [redirect(compiled, '../', forWorkerd)],
  });
}
