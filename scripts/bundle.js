// Joins the compiled modules into a few for each entry of the package, since a host loads each file separately.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

/** These stay files of their own, at the top of dist/. */
const separate = /(^|\/)(bundled\.js|(engine|workbench)-bytes\.js|\w+\.wasm)$/;

const keepSeparate = (prefix) => ({
  name: 'keep-separate',
  setup: (bundler) =>
    bundler.onResolve({ filter: separate }, ({ path }) => ({
      path: prefix + basename(path),
      external: true,
    })),
});

/** Takes a module from the folder workerd/ where that has one of the same name. */
const preferWorkerd = (compiled) => ({
  name: 'prefer-workerd',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path }) => {
      const own = join(compiled, 'workerd', basename(path));
      return existsSync(own) ? { path: own } : undefined;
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
  const forWorkerd = modules.filter((name) => name.startsWith('workerd/'));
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
    entryPoints: modules.filter((name) => !forWorkerd.includes(name)),
    outdir: dist,
    plugins: [keepSeparate('./')],
  });
  await build({
    ...common,
    entryPoints: forWorkerd.map((name) => basename(name)),
    outdir: join(dist, 'workerd'),
    plugins: [keepSeparate('../'), preferWorkerd(compiled)],
  });
}
