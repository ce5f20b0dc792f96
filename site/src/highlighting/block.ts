// Shows the text as a documentation site would: under an info string, and in a light and a dark theme at once.
import type { Grammar } from 'munchlex';
import { parseInfo, renderBlock } from 'munchlex/block';
import { enableCopyButtons } from 'munchlex/copy';
import { dark, light, type Theme } from 'munchlex/themes';
import { field, options, scroller, select, textInput } from '../controls.js';
import { fill, h } from '../dom.js';
import { Editor } from '../editor.js';
import { examples } from './block-examples.js';
import type { Change, Surface } from './surface.js';

const MOST_SHOWN = 50_000;

function preview(grammar: Grammar, theme: Theme, text: string, info: string): HTMLElement[] {
  // The selector matches nothing: each copy of the HTML follows the scheme of the element that it is in.
  const pair = { light, dark, [theme.scheme === 'dark' ? 'dark' : 'light']: theme, darkSelector: ':not(*)' };
  const fence = /^diff\b/.test(info) ? info : `${grammar.name} ${info}`;
  const html = renderBlock(fence, text.slice(0, MOST_SHOWN), {
    theme: pair,
    langs: [grammar],
    copyButton: true,
    ignore: [],
    attributes: { tabindex: '0' },
  });
  const copies = ['light', 'dark'].map((scheme) => {
    const copy = h('div', { class: `in-${scheme}` });
    // renderBlock() escapes all that it is given.
    copy.innerHTML = html;
    return copy;
  });
  const unknown = Object.keys(parseInfo(fence).unknown);
  return unknown.length
    ? [h('p', {}, `Ignored, and offered to your code: ${unknown.join(', ')}`), ...copies]
    : copies;
}

export function createSurface(onEdit: (text: string) => void, onChange: Change): Surface {
  const output = scroller('Code, as a block', 'block-output');
  const editor = new Editor('Code of the block', (text) => {
    onEdit(text);
    draw();
  });
  const info = textInput(
    'After the fence',
    () => onChange({ info: info.value }),
    'title="a.js" {1,3} "word"',
  );
  const chooser = select(
    (index) => {
      chooser.value = '';
      if (index) onChange(examples[Number(index)]!.fields);
    },
    options([['', 'Choose…'], ...examples.map(({ label }, index) => [`${index}`, label] as const)]),
  );
  let draw = () => {};
  enableCopyButtons(output);
  return {
    element: h(
      'div',
      { class: 'block-surface' },
      h('div', { class: 'block-controls' }, field('After the fence', info), field('Example', chooser)),
      editor.element,
      output,
    ),
    show(grammar, theme, text, infoString) {
      if (info.value !== infoString) info.value = infoString;
      editor.setText(text);
      draw = () => fill(output, preview(grammar, theme, editor.view.state.doc.toString(), infoString));
      draw();
    },
  };
}
