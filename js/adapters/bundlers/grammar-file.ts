// Compiles a grammar file, for the bundler plugins.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { compile, toModule } from '../../bridge/engine/compile.js';
import { CompileError, type Diagnostic } from '../../bridge/engine/diagnostics.js';
import { endings, tableEnding } from '../../bridge/engine/endings.js';
import type { Limits } from '../../bridge/engine/grammar-request.js';
import type { Grammar } from '../../bridge/grammar.js';
import { markedEncoding } from '../../faces/charset.js';

/** How to read grammar files. */
export interface FileOptions {
  /** The encoding of files with no byte-order mark, such as `windows-1252`. By default it is UTF-8. */
  encoding?: string;
  limits?: Limits;
  /** Guesses what the C or Java of a rule does, with a warning, where the rule would else stop the scan. */
  keepGoing?: boolean;
  /** Writes the token types of `calc.munch` to `calc.munch.d.ts`, where TypeScript finds them. */
  declarations?: boolean;
}

export interface PluginOptions extends FileOptions {
  /** The paths to treat as grammars. By default, those with an ending that the command knows, but not `.tmLanguage.json`. */
  include?: RegExp;
}

// Older releases of esbuild drop the flags of a filter, so both cases are spelt out.
const inAnyCase = (ending: string): string =>
  ending.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`).replaceAll('.', '\\.');
// A program may import a `.tmLanguage.json` as JSON, for Shiki say, so that takes `include`.
const takenByDefault = Object.values(endings)
  .flat()
  .filter((ending) => !ending.endsWith('.json'));
export const grammarEndings = new RegExp(`(?:${takenByDefault.map(inAnyCase).join('|')})$`);

/** Words a failure as the command does: `open my.munch: no such file or directory`. */
function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { errno = 0, code, message, syscall = 'open' } = error as NodeJS.ErrnoException;
    const cause = code === 'EISDIR' ? 'is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? message);
    throw new Error(`${syscall} ${path}: ${cause}`, { cause: error });
  }
}

/** A grammar may start with the same four letters, but has no format number after them. */
const isTable = (bytes: Uint8Array): boolean =>
  /^MLXT[^ -\xff\t\n\r]/.test(String.fromCharCode(...bytes.subarray(0, 5)));

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new Error(`no encoding is called ${encoding}: try windows-1252, shift_jis or utf-16le`);
  }
}

/** UTF-8 stays as bytes, so that the engine can point at one that is not valid. */
function readSource(path: string, encoding: string | undefined): string | Uint8Array {
  const bytes = readBytes(path);
  const marked = markedEncoding(bytes);
  const label = marked ?? encoding;
  if (!label || marked === 'utf-8' || isTable(bytes)) return bytes;
  const decoder = decoderFor(label);
  // As in the Go command, the option applies only to a file that cannot be read without it.
  if (!marked && isUtf8(bytes) && !bytes.includes(0)) return bytes;
  // Without `stream`, some releases of Node read windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Compiles a grammar or loads a table. `onBase` is told of each file that it extends, even a missing one. */
async function compileFile(
  path: string,
  { encoding, limits, keepGoing }: FileOptions,
  onBase?: (path: string) => void,
): Promise<Grammar & { warnings?: readonly Diagnostic[] }> {
  const source = readSource(path, encoding);
  if (extname(path).toLowerCase() === tableEnding || (typeof source !== 'string' && isTable(source))) {
    const grammar = { name: '', table: typeof source === 'string' ? new Uint8Array() : source };
    // The engine says more of what is wrong with a table than the scanner does.
    await toModule(grammar).catch((error) => {
      throw new Error(`${path}: ${reasonOf(error)}`);
    });
    return grammar;
  }
  return compile(source, {
    filename: path,
    keepGoing,
    limits,
    resolve(name, from) {
      if (!extname(name)) throw new Error('no bundled language has that name');
      const filename = isAbsolute(name) ? name : join(dirname(from), name);
      // A TextMate grammar can do without this file, and Vite's server takes a watched file for an import.
      if (!name.endsWith('language-configuration.json') || existsSync(filename)) onBase?.(filename);
      return { filename, source: readSource(filename, encoding) };
    },
  });
}

/** An error's message, without the package's name in front. */
const reasonOf = (error: unknown): string => (error as Error).message.replace(/^munchlex: /, '');

/** A file that is written for nothing would set off whatever watches it. */
function writeIfChanged(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  const aside = `${path}.${process.pid}`;
  writeFileSync(aside, text);
  renameSync(aside, path);
}

/** Gives a grammar file's diagnostics, and its JavaScript module unless one of them is an error. */
export async function moduleOfFile(
  path: string,
  options: FileOptions,
  onBase: (path: string) => void,
): Promise<{ module?: string; diagnostics: readonly Diagnostic[] }> {
  try {
    const grammar = await compileFile(path, options, onBase);
    const { module, declarations } = await toModule(grammar);
    if (options.declarations) writeIfChanged(`${path}.d.ts`, declarations);
    return { module, diagnostics: grammar.warnings ?? [] };
  } catch (error) {
    if (error instanceof CompileError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

/** Gives the text of the line that a diagnostic is about, and its column there in UTF-16 units, from 0. */
export function placeOf({ file, line, col }: Diagnostic, { encoding }: FileOptions) {
  let lineText = '';
  try {
    const source = readSource(file, encoding);
    const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
    lineText = text.split(/\r\n?|\n/)[line - 1] ?? '';
  } catch {
    return { lineText, column: col - 1 }; // a bundled grammar, which is not a file
  }
  return { lineText, column: [...lineText].slice(0, col - 1).join('').length };
}
