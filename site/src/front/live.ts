// Makes the front page's sample editable: a transparent text area lies over the highlighted text.
import { enableCopyButtons } from 'munchlex/copy';
import { highlight } from 'munchlex/highlight';
import { findLanguage, languages } from 'munchlex/langs';
import { options, select, spacer } from '../controls.js';
import { h, messageOf } from '../dom.js';
import { sampleOf } from '../samples.js';
import { toast } from '../toast.js';
import { FIRST_LANGUAGE } from './live-language.js';

/** All of the text is laid out again at each key. */
const MOST_TYPED = 50_000;

export async function enliven(front: HTMLElement): Promise<void> {
  enableCopyButtons(front);
  const shown = front.querySelector('.sheet code')!;
  let grammar = await findLanguage(FIRST_LANGUAGE)!.load();
  let sample = shown.textContent!;

  const draw = () => {
    // highlight() escapes all that it is given. The blank gives an empty last line its height.
    shown.innerHTML = `${highlight(grammar, area.value, { wrapper: false })} `;
  };
  const area = h(
    'textarea',
    {
      'aria-label': 'Live code',
      spellcheck: 'false',
      autocapitalize: 'off',
      autocomplete: 'off',
      wrap: 'off',
      maxlength: MOST_TYPED,
      oninput: draw,
    },
    sample,
  );

  /** A sample gives way to the new language's. The visitor's own text stays. */
  async function choose(name: string): Promise<void> {
    try {
      const [loaded, text] = await Promise.all([findLanguage(name)!.load(), sampleOf(name)]);
      if (picker.value !== name) return;
      if ([sample, ''].includes(area.value)) {
        area.value = text;
        sample = area.value;
      }
      grammar = loaded;
      draw();
    } catch (error) {
      toast(`That did not load: ${messageOf(error)}`);
    }
  }
  const picker = select(choose, options(languages.map(({ name }) => [name, name])));
  picker.ariaLabel = 'Language';
  picker.value = FIRST_LANGUAGE;

  front.querySelector('.sheet')!.append(area);
  front
    .querySelector('.live > header')!
    .append(h('span', { class: 'muted' }, 'Type or paste'), spacer(), picker);
  draw();
}
