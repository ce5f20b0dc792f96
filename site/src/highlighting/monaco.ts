import * as monaco from 'monaco-editor/editor/editor.api.js';
import 'monaco-editor/features/bracketMatching/register.js';
import 'monaco-editor/features/codicon/register.js';
import 'monaco-editor/features/comment/register.js';
import 'monaco-editor/features/folding/register.js';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController.js';
import MonacoWorker from 'monaco-editor/editor/editor.worker.js?worker';
import { type Registration, register } from 'munchlex/monaco';
import { themeToMonaco } from 'munchlex/themes';
import { h } from '../dom.js';
import type { Surface } from './surface.js';

self.MonacoEnvironment = { getWorker: () => new MonacoWorker() };

export function createSurface(onEdit: (text: string) => void): Surface {
  const host = h('div', { class: 'monaco-host' });
  const editor = monaco.editor.create(host, {
    ariaLabel: 'Code, in Monaco',
    automaticLayout: true,
    fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--mono'),
    fontSize: 13,
    lineHeight: 21,
    lineNumbersMinChars: 4,
    padding: { top: 10, bottom: 10 },
    minimap: { enabled: false },
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    renderFinalNewline: 'on',
    renderLineHighlight: 'none',
    scrollBeyondLastLine: false,
    scrollbar: { alwaysConsumeMouseWheel: false },
    // Tab leaves the editor, as it does everywhere else on the page.
    tabFocusMode: true,
  });
  const model = monaco.editor.createModel('');
  model.updateOptions({
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  editor.setModel(model);
  document.fonts.ready.then(() => monaco.editor.remeasureFonts());
  editor.onDidChangeModelContent(({ isFlush }) => isFlush || onEdit(model.getValue()));
  let registration: Registration | undefined;
  return {
    element: h('div', { class: 'editor' }, host),
    show(grammar, theme, text) {
      monaco.editor.defineTheme('munchlex', themeToMonaco(theme, { langs: [grammar] }));
      monaco.editor.setTheme('munchlex');
      registration?.dispose();
      registration = register(monaco, grammar, {
        scopeClasses: true,
      });
      monaco.editor.setModelLanguage(model, registration.id);
      if (model.getValue() !== text) model.setValue(text);
    },
  };
}
