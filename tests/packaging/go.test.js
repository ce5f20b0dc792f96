// Uses the Go module and the command as they are installed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import manifest from 'munchlex/package.json' with { type: 'json' };
import { codeBlocks, filesIn, folderWith, goCommand, run } from '../support/package.js';
import { goSource, root } from '../support/system.js';

const munchlex = async (...args) => run(root, [await goCommand(), ...args]);

test('go install gives a command with the version of the npm package', async () => {
  assert.equal(await munchlex('--version'), `munchlex version ${manifest.version}\n`);
});

/** Asks what a shell's completion script would. */
async function completions(...words) {
  const lines = (await munchlex('__completeNoDesc', ...words)).trim().split('\n');
  return lines.slice(0, -1);
}

test('every subcommand has examples in its help', async () => {
  const names = (await completions('')).filter((name) => name !== 'help');
  assert.ok(names.includes('serve'));
  for (const name of names) assert.match(await munchlex(name, '--help'), /^Examples:\n .*munchlex /m, name);
});

test('shells can complete subcommands, flags and their values', async () => {
  for (const shell of ['bash', 'zsh', 'fish', 'powershell'])
    assert.match(await munchlex('completion', shell), /__complete/);
  assert.deepEqual(await completions('tok'), ['tokens']);
  assert.deepEqual(await completions('build', '--pa'), ['--package']);
  for (const name of ['tokens', 'highlight', 'serve'])
    assert.ok((await completions(name, '--lang', '')).includes('go'), name);
  assert.ok((await completions('check', '--syntax', '')).includes('flex'));
});

const main = `package main

import (
	"fmt"
	"log"
	"net/http/httptest"
	"strings"

	"github.com/munchlex/munchlex/core"
)

func main() {
	g, err := core.Compile([]byte("[0-9]+ -> digits"), core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for token := range g.Tokens([]byte("12")) {
		fmt.Println(token.Type)
	}
	answer := httptest.NewRecorder()
	routes().ServeHTTP(answer, httptest.NewRequest("POST", "/api/highlight?lang=go&wrapper=false", strings.NewReader("1")))
	fmt.Println(answer.Body)
}
`;

test('another module imports core and core/httpapi, natively and for GOOS=js', async () => {
  const folder = folderWith({
    ...filesIn('docs/http.md'),
    'main.go': main,
    'go.sum': readFileSync(join(root, 'go.sum')),
  });
  await run(folder, ['go', 'mod', 'init', 'example.com/user']);
  const [setUp] = codeBlocks('docs/getting-started.md', 'sh');
  await run(folder, ['sh', '-ec', setUp], { CLONE: root });
  const printed = 'digits\n<span class="n">1</span>\n';
  assert.equal(await run(folder, ['go', 'run', '.']), printed);
  await run(folder, ['go', 'build', '-o', 'main.wasm', '.'], { GOOS: 'js', GOARCH: 'wasm' });
  // Go's wasm runtime has little room for the environment.
  const inNode = [process.execPath, join(goSource(), '../lib/wasm/wasm_exec_node.js'), 'main.wasm'];
  assert.equal(await run(folder, ['env', '-i', ...inNode]), printed);
});
