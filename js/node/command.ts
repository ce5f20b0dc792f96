#!/usr/bin/env node
// `npx munchlex`: the Go command's build and check, on engine.wasm. Tests hold the two to the same results.
import { readFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { CompileError, type Limits, toModule } from '../compiler.js';
import type { ReadOptions } from '../engine/grammar-request.js';
import { toGoSource } from '../go-source.js';
import type { Grammar } from '../scan/grammar.js';
import { tableBytes } from '../scan/table.js';
import { isSameFile, writeAtomically } from './files.js';
import { type Call, describeFlags, type Flag, readCall } from './flags.js';
import { defaultPackage } from './go-package.js';
import { compileFile, reasonOf } from './grammar-file.js';

const EXIT_TROUBLE = 2;

const grammarFlags: Record<string, Flag> = {
  encoding: {
    value: 'NAME',
    help: 'the encoding of files with no byte-order mark, such as windows-1252 (default: UTF-8)',
  },
  limit: { value: 'NAME=N', help: 'change a limit, as in dfaStates=500000' },
  syntax: {
    value: 'NAME',
    help: "the grammar's notation: munch, flex, javacc or metacomp (default: by its ending)",
  },
};

const limitNames: Record<keyof Limits, true> = {
  grammarBytes: true,
  nesting: true,
  repetition: true,
  expansion: true,
  nfaStates: true,
  dfaStates: true,
  stackDepth: true,
};

const commands: Record<
  string,
  { help: string; flags: Record<string, Flag>; run(call: Call): Promise<void> }
> = {
  build: {
    help: `Compile a grammar. The ending of OUT picks what is written:

  .js, .mjs    an ES module, with its types beside it
  .go          a scanner that needs only Go's standard library
  any other    a table, usually called .mlx

Usage:
  munchlex build G -o OUT [flags]

Examples:
  munchlex build my.munch -o my.js
  munchlex build my.munch -o lexer.go`,
    flags: {
      ...grammarFlags,
      output: { short: 'o', value: 'FILE', help: 'the file to write' },
      package: {
        value: 'NAME',
        help: 'the package of a .go file (default: that of go generate, or of its folder)',
      },
    },
    run: build,
  },
  check: {
    help: `Print a grammar's errors and warnings. Warnings alone leave the exit status at 0.

Usage:
  munchlex check G... [flags]

Examples:
  munchlex check my.munch
  munchlex check scanner.l`,
    flags: grammarFlags,
    run: check,
  },
};

const overview = `Compile token rules

Usage:
  munchlex build G -o OUT    compile a grammar to a JavaScript module, Go source or a table
  munchlex check G...        print a grammar's errors and warnings
  munchlex --version

Examples:
  munchlex check my.munch
  munchlex build my.munch -o my.js

The other commands, such as tokens and highlight, are in the Go program: go install ./cmd/munchlex`;

/** Compiles a grammar as the flags say, and prints its warnings. */
async function loadGrammar(path: string, { flags }: Call): Promise<Grammar> {
  const limits: Record<string, number> = {};
  for (const pair of flags.limit?.join().split(',') ?? []) {
    const [name = '', value] = pair.split('=');
    if (Object.hasOwn(limitNames, name)) limits[name] = Number(value);
    else if (name !== 'tokenLength') throw new Error(`no limit is called ${name}: docs/limits.md lists them`);
  }
  const syntax = flags.syntax?.at(-1) as ReadOptions['syntax'];
  const grammar = await compileFile(path, { encoding: flags.encoding?.at(-1), limits, syntax });
  for (const { formatted } of grammar.warnings ?? []) process.stderr.write(`${formatted}\n`);
  return grammar;
}

async function check(call: Call): Promise<void> {
  if (call.paths.length === 0) throw new Error('requires at least 1 arg(s), only received 0');
  for (const path of call.paths) await loadGrammar(path, call).catch(report);
}

async function build(call: Call): Promise<void> {
  const [path = '', output, goPackage] = [
    call.paths[0],
    call.flags.output?.at(-1),
    call.flags.package?.at(-1),
  ];
  if (call.paths.length !== 1) throw new Error(`accepts 1 arg(s), received ${call.paths.length}`);
  if (output === undefined) throw new Error('required flag(s) "output" not set');
  if (isSameFile(path, output))
    throw new Error('the output would overwrite the grammar: give -o another name');
  const ending = extname(output);
  if (goPackage && ending !== '.go') throw new Error('--package applies only when the output is a .go file');
  const grammar = await loadGrammar(path, call);
  if (ending === '.js' || ending === '.mjs') {
    const { module, declarations } = await toModule(grammar);
    writeAtomically(output, module);
    writeAtomically(output.replace(/\.(m?)js$/, '.d.$1ts'), declarations);
  } else if (ending === '.go') {
    const options = { package: goPackage || (await defaultPackage(dirname(output))) };
    const source = await toGoSource(grammar, options).catch((error) => {
      throw new Error(`${path}: ${reasonOf(error)}`);
    });
    writeAtomically(output, source);
  } else if (['.ts', '.mts', '.cjs', '.c', '.munch', '.l'].includes(ending)) {
    throw new Error(`cannot write a ${ending} file (see munchlex build --help)`);
  } else {
    writeAtomically(output, tableBytes(grammar.table));
  }
}

function report(error: unknown): void {
  const printable = reasonOf(error).replace(/(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD');
  process.stderr.write(error instanceof CompileError ? `${error.message}\n` : `munchlex: ${printable}\n`);
  process.exitCode = EXIT_TROUBLE;
}

async function main([name = 'help', ...args]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    console.log(`munchlex version ${version}`);
  } else if (name === 'help' || name === '--help' || name === '-h') {
    if (args[0]) await main([args[0], '--help']);
    else console.log(overview);
  } else if (Object.hasOwn(commands, name)) {
    const { help, flags, run } = commands[name]!;
    const call = readCall(name, flags, args);
    if (call.wantsHelp) console.log(`${help}\n\nFlags:\n${describeFlags(flags)}`);
    else await run(call);
  } else {
    throw new Error(`unknown command "${name}": the npm package has build and check (see munchlex --help)`);
  }
}

// A closed pipe loses messages, and must not stop a build.
process.stderr.on('error', () => {});
await main(process.argv.slice(2)).catch(report);
