/** `munchlex/compiler`: compiles grammars at run time. The engine is loaded on first use. */
export { type CompiledGrammar, type CompileOptions, compile, toModule } from './bridge/engine/compile.js';
export { CompileError, type Diagnostic } from './bridge/engine/diagnostics.js';
export type { Limits } from './bridge/engine/grammar-request.js';
export type { Rule, RuleOptions, Rules, States } from './bridge/engine/rules.js';
