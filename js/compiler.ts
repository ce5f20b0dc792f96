/** `munchlex/compiler`: compiles grammars at run time. The engine is loaded on first use. */
export { type CompiledGrammar, type CompileOptions, compile, toModule } from './engine/compile.js';
export { CompileError, type Diagnostic } from './engine/diagnostics.js';
export type { Limits } from './engine/grammar-request.js';
export type { Rule, RuleOptions, Rules, States } from './engine/rules.js';
