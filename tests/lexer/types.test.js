// What TypeScript knows of token types, and of the lexers as nearley's.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import munchlex from 'munchlex/esbuild';
import { folderWith, run, tool } from '../support/package.js';
import { root } from '../support/system.js';

const program = `
/// <reference types="munchlex/client" />
import { type Grammar, info, tokenize } from 'munchlex';
import { compile, type Rules } from 'munchlex/compiler';
import { Lexer } from 'munchlex/lexer';
import moo from 'munchlex/moo';
import type nearley from 'nearley';
import calc from './calc.munch';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
const gives = <Want>() => <Got extends string>(_: Grammar<Got>, __: Same<Got, Want>) => {};

gives<'number' | 'plus' | 'error'>()(calc, true);
gives<string>()(await compile('a -> a'), true);
gives<string>()(await compile({ a: 'a' } as Rules), true);
gives<'n' | 'op' | 'hash' | 'name' | 'keyword' | 'let' | 'word' | 'indent' | 'dedent' | 'error'>()(
  await compile({
    n: /\\d+/,
    op: ['+', { match: '#', type: 'hash' }],
    name: { match: /[a-z]+/, keywords: { keyword: ['if'] } },
    word: { match: /[A-Z]+/, keywords: ['let'] },
    line: { match: /\\n */, skip: true, indent: true },
  }),
  true,
);
gives<'open' | 'close' | 'text' | 'error'>()(
  await compile({
    main: { open: { match: '(', push: 'inner' } },
    inner: { close: { match: ')', pop: 1 }, include: 'main', text: { fallback: true } },
  }),
  true,
);
gives<'a' | 'error'>()(await compile([{ type: 'a', match: 'a' }], { firstMatch: true }), true);
gives<'next' | 'error'>()(await compile({ main: { next: 'a' } }, { start: 'main' }), true);
// @ts-expect-error: the check above can fail
gives<'b' | 'error'>()(await compile({ a: 'a' }), true);
// @ts-expect-error: no token has this type
new Lexer(calc).next()?.type === 'minus';
// @ts-expect-error: no option has this name
await compile('a -> a', { fileName: 'a' });
export const types: readonly ('number' | 'plus' | 'error')[] = info(calc).types;
// A module will do for its grammar, and keeps the types.
export const first: 'number' | 'plus' | 'error' | undefined = new Lexer(await import('./calc.munch')).next()?.type;
// @ts-expect-error: this is no grammar's module
tokenize({ default: 'calc' }, '');

const rules: moo.Rules = { n: { match: /\\d+/, value: Number }, bad: moo.error, w: { match: /\\w+/, type: moo.keywords({ k: 'if' }) } };
const ported: moo.Lexer = moo.states({ main: rules });
export const token: moo.Token | undefined = ported.next();
export const lexers: nearley.Lexer[] = [new Lexer(calc), ported];
`;

test('TypeScript knows the token types, and takes both lexers for nearley', async () => {
  const compilerOptions = { strict: true, noEmit: true, module: 'preserve', target: 'es2022', types: [] };
  const folder = folderWith({
    'calc.munch': '[0-9]+ -> number\n"+" -> plus\n',
    'use.ts': program,
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['use.ts'] }),
  });
  for (const name of ['munchlex', '@types/nearley']) {
    const filter = (path) => !/\.(js|wasm|css)$/.test(path);
    cpSync(join(root, 'tests/node_modules', name), join(folder, 'node_modules', name), {
      recursive: true,
      filter,
    });
  }
  const plugins = [munchlex({ declarations: true })];
  await build({ entryPoints: [join(folder, 'calc.munch')], plugins, write: false });
  await run(folder, [tool('tsc')]);
});
