#!/usr/bin/env node
// `npx munchlex`: runs cmd/munchlex, built for WebAssembly. cmd/munchlex/system_js.go is the other end.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { isatty } from 'node:tty';
import { setFlagsFromString } from 'node:v8';
import { brotliDecompressSync } from 'node:zlib';
import { filesForGo } from '../adapters/command/go-files.js';
import type { BundledLanguage } from '../bridge/languages/bundled.js';
import { tableBytes } from '../bridge/table.js';

/** What go-runtime.js, which comes with Go, defines. */
declare class Go {
  env: Record<string, string>;
  exit: (status: number) => void;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

const EXIT_TROUBLE = 2;

/** To Go, only a slash parts a path here. Windows takes either, but a pattern must keep its backslashes. */
function withSlashes(args: string[]): string[] {
  if (path.sep === '/') return args;
  const takesPatterns = ['explain', 'equiv', 'match'].includes(args[0] ?? '');
  const followsFileFlag = (i: number) =>
    /^(?:-[go]|--grammar|--output|--right-linear)$/.test(args[i - 1] ?? '');
  return args.map((arg, i) => (takesPatterns && !followsFileFlag(i) ? arg : arg.replaceAll('\\', '/')));
}

/**
 * Left to itself, V8 spends most of a short run on optimising Go's runtime. With this it waits for code that is
 * really hot. A later V8 may lack the flags, and would complain.
 */
function compileSparingly(): void {
  const NEWEST_KNOWN_NODE = 24;
  if (Number.parseInt(process.versions.node, 10) > NEWEST_KNOWN_NODE) return;
  setFlagsFromString('--wasm-lazy-validation');
  setFlagsFromString('--wasm-tiering-budget=500000000');
}

const beside = (name: string): URL => new URL(name, import.meta.url);

async function language(wanted: string): Promise<BundledLanguage> {
  const { languages }: { languages: BundledLanguage[] } = await import(beside('../bundled.js').href);
  const found = languages.find(({ name }) => name === wanted);
  if (!found) throw new Error(`no bundled language is called ${wanted}`);
  return found;
}

Object.assign(globalThis, {
  fs: filesForGo,
  path,
  munchlexCommand: {
    args: withSlashes(process.argv.slice(2)),
    environment: Object.entries(process.env).map(([name, value]) => `${name}=${value}`),
    isTerminal: isatty,
  },
  // For core/langs/files_npm.go.
  munchlexLanguages: {
    descriptions: JSON.parse(readFileSync(beside('languages.json'), 'utf8')),
    table: async (name: string) => tableBytes((await (await language(name)).load()).table),
    source: async (name: string) => Buffer.from(await (await language(name)).source()),
  },
});

try {
  await import(beside('go-runtime.js').href);
  const go = new Go();
  go.env = { GOGC: '200' };
  go.exit = (status) => process.exit(status);
  const bytes = brotliDecompressSync(readFileSync(beside('command.wasm.br')), { chunkSize: 1 << 24 });
  compileSparingly();
  const module = new WebAssembly.Module(bytes);
  await go.run(new WebAssembly.Instance(module, go.importObject));
} catch (error) {
  console.error(`munchlex: ${error instanceof Error ? error.message : error}`);
  process.exit(EXIT_TROUBLE);
}
