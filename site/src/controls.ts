import { type Child, h } from './dom.js';

const icons = {
  open: 'M3 7a2 2 0 0 1 2-2h4l2 2h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z',
  book: 'M12 6c-2-1.5-5-2-8-1.5v14c3-.5 6 0 8 1.5 2-1.5 5-2 8-1.5v-14c-3-.5-6 0-8 1.5v14',
  link: 'M10 14a4 4 0 0 0 6 0l3-3a4 4 0 0 0-6-6l-1 1M14 10a4 4 0 0 0-6 0l-3 3a4 4 0 0 0 6 6l1-1',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  first: 'M17 6l-6 6 6 6M7 6v12',
  back: 'M15 6l-6 6 6 6',
  forward: 'M9 6l6 6-6 6',
  last: 'M7 6l6 6-6 6M17 6v12',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  play: 'M8 5v14l11-7z',
  close: 'M6 6l12 12M18 6L6 18',
  moon: 'M20 14.5A8 8 0 0 1 9.5 4 8 8 0 1 0 20 14.5z',
  sun: 'M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1.5 1.5M17.5 17.5L19 19M5 19l1.5-1.5M17.5 6.5L19 5',
};

export type Icon = keyof typeof icons;

export function icon(name: Icon): SVGElement {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('class', 'icon');
  svg.ariaHidden = 'true';
  svg.appendChild(document.createElementNS(svg.namespaceURI, 'path')).setAttribute('d', icons[name]);
  return svg;
}

export const button = (
  label: string,
  onclick: () => unknown,
  look: { icon?: Icon; class?: string; name?: string } = {},
) =>
  h(
    'button',
    { type: 'button', class: look.class, 'aria-label': look.name, onclick },
    look.icon && icon(look.icon),
    h('span', {}, label),
  );

export const iconButton = (name: Icon, label: string, onclick: () => unknown) =>
  h(
    'button',
    { type: 'button', class: 'quiet square', 'aria-label': label, title: label, onclick },
    icon(name),
  );

/** Each is a value and its label. */
export type Choices = readonly (readonly [string, string])[];

export const options = (choices: Choices) => choices.map(([value, label]) => h('option', { value }, label));

export function select(onChange: (value: string) => unknown, ...children: Child[]): HTMLSelectElement {
  const element: HTMLSelectElement = h('select', { onchange: () => onChange(element.value) }, children);
  return element;
}

let fields = 0;

export function field(label: string, control: HTMLElement): HTMLElement {
  control.id = `field-${++fields}`;
  return h('div', { class: 'field' }, h('label', { for: control.id }, label), control);
}

export const textInput = (label: string, oninput: () => unknown, placeholder?: string) =>
  h('input', {
    class: 'code',
    'aria-label': label,
    spellcheck: 'false',
    autocapitalize: 'off',
    autocomplete: 'off',
    placeholder,
    oninput,
  });

/** Radio buttons that look like one bar. */
export function segmented(label: string, choices: Choices, onChange: (value: string) => unknown) {
  const inputs = choices.map(([value]) =>
    h('input', { type: 'radio', name: label, value, onchange: () => onChange(value) }),
  );
  return {
    element: h(
      'div',
      { class: 'segmented', role: 'radiogroup', 'aria-label': label },
      choices.map(([, text], i) => h('label', {}, inputs[i], h('span', {}, text))),
    ),
    set(value: string) {
      for (const input of inputs) input.checked = input.value === value;
    },
  };
}

export function pane(title: string, className: string, head: Child[], ...body: Child[]): HTMLElement {
  return h('section', { class: `pane ${className}` }, h('header', {}, h('h2', {}, title), head), body);
}

/** An area that scrolls, and so must be reachable by keyboard. */
export const scroller = (label: string, className: string) =>
  h('div', { class: `scroller ${className}`, tabindex: 0, role: 'group', 'aria-label': label });

export const spacer = () => h('span', { class: 'spacer' });

export type Tone = 'good' | 'bad' | 'warn' | 'busy' | 'plain';

export const badge = (tone: Tone, text: string) => h('span', { class: `badge ${tone}` }, text);
