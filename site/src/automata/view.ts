import type { Construction, Subject } from 'munchlex/explain';
import { badge, button, type Choices, field, options, segmented, select, spacer } from '../controls.js';
import { debounce, fill, h } from '../dom.js';
import { Draft } from '../draft.js';
import { engineLane } from '../engine/index.js';
import { loadPlaygroundDraft } from '../playground/draft.js';
import { shareButton } from '../share.js';
import { syntaxOf } from '../syntaxes.js';
import { View } from '../view.js';
import { defaults, examples, type Fields } from './examples.js';
import { Stage } from './stage.js';
import { Tools } from './tools.js';

const kinds = [
  ['pattern', 'Pattern'],
  ['grammar', 'Grammar'],
  ['rightLinear', 'Right-linear'],
] as const;

const constructions: Choices = [
  ['nfa', 'NFA'],
  ['dfa', 'Subsets'],
  ['items', 'Items'],
  ['min', 'Minimal'],
  ['mdd', 'MDD'],
];

const blurbs: Record<Construction, string> = {
  nfa: 'Thompson’s construction joins one small piece for each operator, with ε edges.',
  dfa: 'The subset construction: each state is the set of NFA states that some input leads to.',
  items: 'No NFA: each state is a set of items, whose dot marks how far the pattern has been matched.',
  min: 'Each round splits the groups whose states lead to different groups. The rest merge.',
  mdd: 'One minimal machine for all the rules. The longest match wins, then the earliest rule.',
};

class AutomataView extends View<Fields> {
  readonly element: HTMLElement;

  readonly #lane = engineLane();
  readonly #stage: Stage = new Stage(() => this.#edit({ input: this.#stage.input.value }));
  readonly #tools: Tools = new Tools(() => this.#edit({ other: this.#tools.other.value }));
  readonly #kind = segmented('Subject', kinds, (kind) => this.set({ kind }));
  readonly #as = segmented('Construction', constructions, (as) => this.set({ as }));
  readonly #modes = select((mode) => this.set({ mode }));
  readonly #grammarControls = h(
    'div',
    { class: 'toolbar grammar-controls' },
    field('Mode', this.#modes),
    button('Use the playground’s grammar', () => this.#takeFromPlayground()),
  );
  readonly #source: HTMLTextAreaElement = h('textarea', {
    class: 'code source',
    spellcheck: 'false',
    autocapitalize: 'off',
    wrap: 'off',
    oninput: () => this.#edit({ [this.#currentKind[0]]: this.#source.value }),
  });
  readonly #blurb = h('p', { class: 'muted blurb' });
  readonly #status = h('span', { class: 'status' });
  readonly #problem = h('pre', { class: 'problem', role: 'alert' });
  readonly #buildSoon = debounce(() => this.#build());
  readonly #showBusy = debounce(() => {
    if (this.#busy)
      fill(
        this.#status,
        badge('busy', 'Building'),
        button('Cancel', () => this.#cancel()),
      );
  });
  #busy = false;

  constructor(draft: Draft<Fields>) {
    super(draft);
    const picker = select(
      (index) => {
        this.#openExample(examples[Number(index)]![1]);
        picker.value = '';
      },
      h('option', { value: '', hidden: true }, 'Choose…'),
      options(examples.map(([name], index) => [`${index}`, name])),
    );
    this.element = h(
      'div',
      { class: 'view automata' },
      h('h1', { class: 'hidden-label' }, 'Automata'),
      h(
        'div',
        { class: 'toolbar' },
        this.#kind.element,
        field('Example', picker),
        this.#grammarControls,
        spacer(),
        shareButton(draft),
      ),
      this.#source,
      this.#problem,
      h('div', { class: 'toolbar' }, this.#as.element, this.#blurb, spacer(), this.#status),
      this.#stage.element,
      this.#tools.element,
    );
    this.show();
  }

  get #currentKind() {
    return kinds.find(([kind]) => kind === this.draft.fields.kind) ?? kinds[0];
  }

  get #construction(): Construction {
    return Object.hasOwn(blurbs, this.draft.fields.as) ? (this.draft.fields.as as Construction) : 'dfa';
  }

  get #subject(): Subject {
    const { pattern, grammar, syntax, mode, rightLinear } = this.draft.fields;
    return {
      pattern,
      grammar: { grammar, mode, syntax: syntaxOf(syntax).name },
      rightLinear: { rightLinear },
    }[this.#currentKind[0]];
  }

  #edit(changes: Partial<Fields>): void {
    this.draft.update(changes);
    this.#buildSoon(150);
  }

  #openExample(example: Partial<Fields>): void {
    const isOwn = ([kind]: (typeof kinds)[number]) =>
      kind in example && !examples.some(([, known]) => known[kind] === this.draft.fields[kind]);
    if (kinds.some(isOwn)) this.replace('The example replaced your text.', example);
    else this.set(example);
  }

  async #takeFromPlayground(): Promise<void> {
    const { grammar, syntax } = (await loadPlaygroundDraft()).fields;
    this.replace('Took the playground’s grammar.', { grammar, syntax, mode: '', as: 'mdd' });
  }

  protected show(): void {
    const { fields } = this.draft;
    const [kind, label] = this.#currentKind;
    this.#kind.set(kind);
    this.#as.set(this.#construction);
    this.#grammarControls.hidden = kind !== 'grammar';
    Object.assign(this.#source, {
      value: fields[kind],
      ariaLabel: `${label} to explain`,
      rows: kind === 'pattern' ? 1 : 4,
    });
    this.#stage.input.value = fields.input;
    this.#tools.other.value = fields.other;
    fill(this.#blurb, blurbs[this.#construction]);
    this.#buildSoon(0);
  }

  #finish(problem = ''): void {
    this.#busy = false;
    this.element.ariaBusy = 'false';
    this.#stage.stale = problem !== '';
    fill(this.#status);
    fill(this.#problem, problem);
  }

  #cancel(): void {
    this.#lane.cancel();
    this.#tools.clear();
    this.#finish('Cancelled. Edit the text to build again.');
  }

  async #build(): Promise<void> {
    const { input, mode } = this.draft.fields;
    const subject = this.#subject;
    this.#busy = true;
    this.element.ariaBusy = 'true';
    this.#showBusy(400);
    const answer = await this.#lane.call('build', subject, this.#construction, input);
    if (!answer) return;
    if ('value' in answer) {
      const { result, before } = answer.value;
      this.#finish();
      this.#stage.show(result, before, input);
      fill(this.#modes, options((result.modes ?? []).map((name, i) => [i ? name : '', name]))).value = mode;
    } else if (mode && answer.message.startsWith('no mode is called')) {
      return this.set({ mode: '' });
    } else {
      this.#finish(
        answer.diagnostics
          ?.slice(0, 3)
          .map(({ formatted }) => formatted)
          .join('\n') ?? answer.message,
      );
      if (answer.diagnostics) return this.#tools.clear();
    }
    this.#tools.show(subject, input);
  }
}

export const createView = async (): Promise<View> => new AutomataView(await Draft.load('automata', defaults));
