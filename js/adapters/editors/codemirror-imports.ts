// Has CodeMirror parse a text again when a language that it embeds has been imported.
import { type Language, syntaxTree } from '@codemirror/language';
import { Compartment, type Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import { watchImports } from '../../faces/incremental/imports.js';
import type { TokenParser } from './lezer-parser.js';

/** A state drops its tree only for a new language, so `make` gives another that is just like the first. */
export function renewedOnImport(first: Language, make: () => Language, parser: TokenParser): Extension {
  const slot = new Compartment();
  const watcher = ViewPlugin.define((view) => {
    let isOpen = true;
    const renew = (): void => {
      if (isOpen && parser.isStale(syntaxTree(view.state)))
        view.dispatch({ effects: slot.reconfigure(make().extension) });
    };
    const stop = watchImports(renew);
    // The state may have been out of every view during an import.
    queueMicrotask(renew);
    return {
      destroy() {
        isOpen = false;
        stop();
      },
    };
  });
  return [slot.of(first.extension), watcher];
}
