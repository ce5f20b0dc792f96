// Completes the words of a .munch file.
import vocabulary from 'virtual:reference';
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  startCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { languages } from 'munchlex/langs';
import { borrowedNames, type Name, ownNames, parametersAfter, type Sort } from './names.js';
import { type Place, placeAfter } from './place.js';
import type { Word } from './vocabulary.js';

/** What is put in: the cursor goes between the two. */
interface Offer extends Omit<Completion, 'apply'> {
  around?: [string, string];
}

const plain = (labels: string[], type: string): Offer[] => labels.map((label) => ({ label, type }));

const described = ({ label, example, meaning }: Word, type: string): Offer => ({
  label,
  type,
  detail: example === label ? '' : example,
  info: meaning,
});

/** Directly after the arrow, any word but these would be read as a type, so an action there has parentheses. */
const bareActions = (isInPart: boolean) => (isInPart ? ['skip', 'remember', 'margin'] : ['skip', 'pop']);

function actions({ wanted, isInPart }: Place): Offer[] {
  return vocabulary.actions
    .filter(({ inParts }) => inParts || !isInPart)
    .map((action) => {
      const { label, needsArguments } = action;
      const offer = described(action, 'function');
      if (needsArguments) return { ...offer, around: [`${label}(`, ')'] };
      const isBare = wanted === 'action' || bareActions(isInPart).includes(label);
      return isBare ? offer : { ...offer, around: [`${label}()`, ''] };
    });
}

/** The standard ones, and those that the grammar's other rules give. */
function types(text: string): Offer[] {
  const own = text.match(/(?<=->[ \t]*)\p{L}[\p{L}\d_.-]*(?![\p{L}\d_.(-])/gu) ?? [];
  const isAction = (word: string) => [true, false].some((isInPart) => bareActions(isInPart).includes(word));
  return plain([...own.filter((word) => !isAction(word)), ...vocabulary.types], 'type');
}

async function names(text: string, sort: Sort, first: Name[], closer: string): Promise<Offer[]> {
  const all = [...first, ...ownNames(text, sort), ...(await borrowedNames(text, sort))];
  return all.map(({ label, detail, hasParameters }) => ({
    label,
    detail,
    type: sort === 'mode' ? 'namespace' : 'variable',
    around: hasParameters ? [`${label}(`, `)${closer}`] : [label + closer, ''],
  }));
}

/** `before` and `after` are the file on each side of the word that is being typed. */
async function offersAt(place: Place, before: string, after: string): Promise<Offer[]> {
  const text = `${before}\0${after}`;
  const bundled = languages.map(({ name }) => name);
  switch (place.wanted) {
    case 'directive':
      return vocabulary.directives.map((word) => ({
        ...described(word, 'keyword'),
        around: [`${word.label} `, ''],
      }));
    case 'language':
      return plain(bundled, 'class');
    case 'library':
      return plain(['common', ...bundled], 'class');
    case 'definition':
      return names(text, 'definition', parametersAfter(before), '}');
    case 'mode':
      return names(text, 'mode', [], '');
    case 'type':
      return types(text);
    case 'type or action':
      return [...types(text), ...actions(place)];
    case 'action':
      return actions(place);
  }
}

/** The offer takes the place of the whole word, and does not double a brace or parentheses that follow it. */
function toCompletion({ around, ...offer }: Offer): Completion {
  const apply: Completion['apply'] = (view, _, from, to) => {
    let [head, tail] = around ?? [offer.label, ''];
    const [, rest = '', next] = /^([\p{L}\d_]*)(.?)/u.exec(
      view.state.sliceDoc(to, view.state.doc.lineAt(to).to),
    )!;
    if (next === '(') [head, tail] = [offer.label, ''];
    const insert = head + tail;
    const end = to + rest.length + Number(next === '}' && insert.endsWith('}'));
    view.dispatch({
      changes: { from, to: end, insert },
      selection: { anchor: from + head.length },
      scrollIntoView: true,
      userEvent: 'input.complete',
    });
    if (tail) startCompletion(view);
  };
  return { ...offer, apply };
}

async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  const place = placeAfter(state.sliceDoc(0, pos));
  if (!place) return null;
  const { typed } = place;
  const from = pos - typed.length;
  const before = state.sliceDoc(0, from);
  if (!explicit && !typed && !/[({]$/.test(before)) return null;
  // Any word may be a type or a pattern. So that Enter still ends the line, a loose match is not offered,
  // and nor is anything once the word is whole.
  const offers = (await offersAt(place, before, state.sliceDoc(pos))).filter(({ label }) =>
    label.startsWith(typed),
  );
  const isWhole = offers.some(({ label, around }) => label === typed && !around?.[1]);
  if (isWhole && !explicit && place.wanted !== 'definition') return null;
  const distinct = new Map(offers.toReversed().map((offer) => [`${offer.type} ${offer.label}`, offer]));
  return { from, options: Array.from(distinct.values(), toCompletion) };
}

export const munchCompletion: Extension = [
  autocompletion({ override: [complete] }),
  keymap.of([{ key: 'Tab', run: acceptCompletion }]),
];
