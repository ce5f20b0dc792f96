// Holds `npx munchlex` to the Go command: the same status, messages and files.
import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { attempt, folderWith, goCommand, tarball } from '../support/package.js';
import { root } from '../support/system.js';

const commands = [
  [await goCommand()],
  [process.execPath, join(root, 'tests/node_modules/munchlex/dist/node/command.js')],
];

const words = '[a-zé€]+ -> word\n\\s+ -> skip\n';
const files = {
  'g.munch': words,
  'marked.munch': `\uFEFF${words.replaceAll('\n', '\r\n')}`,
  'le.munch': Buffer.from(`\uFEFF${words}`, 'utf16le'),
  'be.munch': Buffer.from(`\uFEFF${words}`, 'utf16le').swap16(),
  'legacy.munch': Buffer.from(words.replace('€', '\x80'), 'latin1'),
  'sub/child.munch': 'extends "../le.munch"\n\\d -> digit',
  'orphan.munch': 'extends "gone.munch"',
  'stranger.munch': 'extends klingon',
  'page.munch': 'extends html',
  'bad.munch': '(a -> a\n[\x1b -> b',
  'doubtful.munch': 'a* -> a',
  'reject.munch': 'a -> skip reject',
  'letters.munch': 'MLXT -> magic',
  'words.l': '%%\n[a-z]+ return WORD;\n',
  'GUESS.FLEX': '%%\n[a-z]+ return find(yytext);\n',
  'lex.txt': '%%\n[a-z]+ return WORD;\n',
  'json.mlx': readFileSync(join(root, 'core/langs/tables/json.mlx')),
  'damaged.mlx': 'MLXT\x01damaged',
  'known/a.go': '// Package other is known.\npackage other\n',
  'plain/old.js': 'old',
  patch: '--- a\n+++ b\n',
  'go.mod': 'module a\n',
  'not-a-name/x.txt': '',
  'type/x.txt': '',
};

/** Each is the status that both must give, and the arguments. */
const calls = [
  [0, 'build g.munch -o g.js'],
  [0, 'build marked.munch --output=g.mjs'],
  [0, 'build -o=g.mlx be.munch'],
  [0, 'build -og.js --encoding windows-1252 -- legacy.munch'],
  [0, 'build sub/child.munch -o link.js'],
  [0, 'build page.munch -o page.js'],
  [0, 'build doubtful.munch -o plain/old.js'],
  [0, 'build words.l -o words.js'],
  [0, 'build lex.txt --syntax flex -o words.mlx --limit dfaStates=90,nesting=9'],
  [0, 'build json.mlx -o json.js'],
  [0, 'build g.munch -o known/lexer.go'],
  [0, 'build g.munch -o plain/lexer.go'],
  [0, 'build g.munch -o not-a-name/lexer.go'],
  [0, 'build g.munch -o type/lexer.go'],
  [0, 'build g.munch -o lexer.go --package mine'],
  [0, 'check g.munch doubtful.munch letters.munch json.mlx'],
  [0, 'build g.munch -o TOY.JS'],
  [0, 'build --keep-going GUESS.FLEX -o guess.mlx'],
  [0, 'convert GUESS.FLEX -o guess.munch --actions known/actions.go'],
  [0, 'tokens known/a.go'],
  [0, 'tokens --trace -l markdown known/a.go'],
  [1, 'tokens -g words.l lex.txt -o link.js'],
  [0, 'highlight --color -n --mark 1-2 known/a.go plain/old.js lex.txt json.mlx'],
  [0, 'highlight --encoding shift_jis legacy.munch -o page.html'],
  [0, 'highlight --standalone patch go.mod -o page.html'],
  [2, 'highlight -l pyhton patch'],
  [0, 'run words.l lex.txt'],
  [0, 'explain a|b* --as dfa'],
  [1, 'equiv a+ a*'],
  [0, 'match a+ aa'],
  [0, 'langs'],
  [0, 'help build'],
  [0, 'completion bash'],
  [0, '-v'],
  [
    2,
    'check bad.munch missing\x1b.munch sub legacy.munch orphan.munch stranger.munch damaged.mlx doubtful.munch',
  ],
  [2, 'check g.munch --encoding klingon'],
  [2, 'check g.munch --syntax klingon'],
  [2, 'check g.munch --limit grammarBytes=5'],
  [2, 'check g.munch --limit klingon=5'],
  [2, 'check g.munch --limit nesting'],
  [2, 'check g.munch --klingon'],
  [2, 'check -x g.munch'],
  [2, 'check'],
  [2, 'build bad.munch -o plain/old.js'],
  [2, 'build reject.munch -o plain/lexer.go'],
  [2, 'build g.munch -o g.munch'],
  [2, 'build g.munch -o g.ts'],
  [2, 'build g.munch -o g.js --package mine'],
  [2, 'build g.munch -o missing/g.js'],
  [2, 'build g.munch -o sub'],
  [2, 'build g.munch -o'],
  [2, 'build g.munch'],
  [2, 'build g.munch words.l -o g.js'],
];

async function outcome(command, args) {
  const folder = folderWith(files);
  chmodSync(join(folder, 'plain/old.js'), 0o600);
  symlinkSync('plain/old.js', join(folder, 'link.js'));
  const result = await attempt(folder, [...command, ...args.split(' ')], { GOPACKAGE: '' });
  const left = readdirSync(folder, { recursive: true }).map((name) => {
    const info = lstatSync(join(folder, name));
    return [name, { mode: info.mode, contents: info.isFile() && readFileSync(join(folder, name), 'latin1') }];
  });
  return { ...result, ...Object.fromEntries(left) };
}

describe('npx munchlex does as the Go command does', { concurrency: 2 }, () => {
  for (const [status, args] of calls) {
    test(JSON.stringify(args), async () => {
      const [go, node] = await Promise.all(commands.map((command) => outcome(command, args)));
      assert.equal(go.status, status, go.stderr);
      assert.deepEqual(node, go);
    });
  }
});

const npx = commands[1];
const inShell = (script, env) =>
  attempt(folderWith(files), ['bash', '-o', 'pipefail', '-c', script.replaceAll('NPX', npx.join(' '))], env);

test('it reads a slow pipe, and ends quietly when its reader does', async () => {
  const slow = await inShell('(printf "a "; sleep 0.5; printf b) | NPX tokens -g g.munch');
  assert.deepEqual(slow, { status: 0, stdout: '1:1\tword\t"a"\n1:3\tword\t"b"\n', stderr: '' });
  const cut = await inShell('NPX tokens -g g.munch < <(yes 2>/dev/null) | head -1');
  assert.deepEqual(cut, { status: 0, stdout: '1:1\tword\t"y"\n', stderr: '' });
});

test('it takes long arguments and a large environment', async () => {
  const { status, stderr } = await inShell(`NPX match a+ ${'a'.repeat(20_000)}`, {
    FILLER: 'x'.repeat(20_000),
  });
  assert.deepEqual([status, stderr], [0, '']);
});

test('it colours a terminal', { skip: process.platform !== 'linux' }, async () => {
  const { stdout } = await inShell("script -qec 'NPX highlight known/a.go' /dev/null", {
    TERM: 'xterm',
    NO_COLOR: '',
  });
  assert.ok(stdout.includes('\x1b[35mpackage'), stdout);
});

test('it accepts a limit that has no effect, as its first release did', async () => {
  const { status, stderr } = await inShell('NPX check g.munch json.mlx --limit nesting=0,stackDepth=9');
  assert.equal(status, 0);
  assert.match(stderr, /warning: the nesting limit must be 1 or more/);
});

test('it says where serve is', async () => {
  const { status, stderr } = await inShell('NPX serve');
  assert.equal(status, 2);
  assert.match(stderr, /serve is only in the Go program/);
});

test('the tarball is within 10 MB', async () => {
  const { size } = statSync(await tarball());
  assert.ok(size <= 10_000_000, `it has ${size} bytes`);
});
