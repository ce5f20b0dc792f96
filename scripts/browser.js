// Writes dist/browser: the classic script for a plain page, and each language's table as a classic script.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { writeAtomically } from './lib.js';

const load = (...parts) => import(pathToFileURL(join(...parts)));

/**
 * npm packs files of the same name side by side, so a table that is also in dist/langs adds little to the tarball.
 * Returns the index that js/browser/built.d.ts describes.
 */
async function writeTables(dist) {
  const index = [];
  for (const language of (await load(dist, 'bundled.js')).languages) {
    const { name, embeds, table } = await language.load();
    const script = `document.currentScript.table = ${JSON.stringify(table)};\n`;
    writeAtomically(join(dist, 'browser/langs', `${name}.js`), script);
    index.push({ name, aliases: language.aliases, embeds: embeds.map((embedded) => embedded.name) });
  }
  return index;
}

/** A page's rules for `code`, for `*` and for another highlighter's spans would spoil a block. */
const againstThePage = `pre:where(.munchlex){padding:1em}
pre:where(.munchlex)>code{padding:0}
pre.munchlex>code{color:inherit;background:none}
.chroma.munchlex .line{display:block}
.munchlex:is(.munchlex-on-light,.munchlex-on-dark) :is(code,span):where(:not(.line,.word)){color:inherit;background:none;font-weight:inherit;font-style:inherit}
`;

/** js/browser/colors.ts sets the classes `munchlex-on-…`, and tells by a `div` whether the page has a theme. */
async function stylesheet(compiled, dist) {
  const { light, dark } = await load(compiled, 'themes.js');
  const { themeRules } = await load(compiled, 'faces/html/stylesheet.js');
  const pinned = (theme) => themeRules(theme, { selector: `.munchlex.munchlex-on-${theme.scheme}` });
  // The tint of a line such as `[!code error]` must also outweigh a pinned theme's marked line.
  const auto = readFileSync(join(dist, 'themes/auto.css'), 'utf8').replaceAll(
    'pre .line.line.',
    'pre.munchlex .line.line.',
  );
  return `${auto}${pinned(light)}${pinned(dark)}${againstThePage}.munchlex:where(div){color-scheme:normal}`;
}

/** A classic script is read in its page's encoding, and esbuild escapes nothing in a regular expression. */
const inAscii = (script) =>
  script.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** `compiled` holds the modules, and `dist` the languages and the stylesheets. */
export async function writeBrowserScript(compiled, dist) {
  rmSync(join(dist, 'browser'), { recursive: true, force: true });
  const built = { index: await writeTables(dist), stylesheet: await stylesheet(compiled, dist) };
  const declared = Object.entries(built).map(
    ([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`,
  );
  writeAtomically(join(compiled, 'browser/built.js'), declared.join(''));
  const ownIndex = () => ({ path: join(compiled, 'browser/languages.js') });
  const { outputFiles } = await build({
    absWorkingDir: compiled,
    entryPoints: ['browser/munchlex.js'],
    write: false,
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    logLevel: 'warning',
    plugins: [
      { name: 'index', setup: (bundler) => bundler.onResolve({ filter: /\/bundled\.js$/ }, ownIndex) },
    ],
  });
  writeAtomically(join(dist, 'browser/munchlex.js'), inAscii(outputFiles[0].text));
}
