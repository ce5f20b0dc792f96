/** `munchlex/moo` in Node. It awaits nothing, so that `require` can load it, as nearley's parsers do. */
import { gunzipSync } from 'node:zlib';
import { moduleOf, mooOn } from './adapters/moo/compiler.js';
import type { Lexer } from './adapters/moo/lexer.js';
import { Engine } from './bridge/engine/engine.js';
// The inlined copy goes wherever a bundler takes this file, and engine.wasm would not.
import inlined from './bridge/engine/engine-bytes.js';

const compiled = new WebAssembly.Module(gunzipSync(Buffer.from(inlined, 'base64')));
const engine = new Engine(async () => compiled, compiled);
const moo = mooOn(engine);

export default moo;
export const { compile, states, keywords, error, fallback } = moo;
export const toModule = (...lexers: Lexer[]) => moduleOf(engine, lexers);
