/** `munchlex/go-source`: writes a grammar as a Go scanner. */

import { workbench } from './bridge/engine/workbench.js';
import { type GrammarOrModule, unwrap } from './bridge/grammar.js';
import { tableBytes } from './bridge/table.js';

/**
 * Writes a grammar as a Go scanner that needs only the standard library, as `munchlex build G -o lexer.go` does.
 * If the grammar uses something that such a scanner cannot do, it rejects with an error that names it.
 */
export async function toGoSource(
  grammar: GrammarOrModule,
  options: { package?: string } = {},
): Promise<string> {
  const fields = { table: tableBytes(unwrap(grammar).table), package: options.package ?? 'lexer' };
  return (await workbench.call<{ source: string }>('go', fields))[0].source;
}
