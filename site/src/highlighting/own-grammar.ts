// A visitor's grammar in place of a bundled language: the playground's, or one that came in a link.
import { type Grammar, tokenize } from 'munchlex';
import { badge } from '../controls.js';
import { type Child, h } from '../dom.js';
import { engineLane } from '../engine/index.js';
import { isStandard } from '../playground/colours.js';
import { loadPlaygroundDraft } from '../playground/draft.js';
import { syntaxOf } from '../syntaxes.js';
import type { Fields } from './surface.js';

/** Values of the field `language`. With the second, the grammar is in the fields themselves. */
export const FROM_PLAYGROUND = ':playground';
export const FROM_LINK = ':link';

export const isOwn = (language: string): boolean => [FROM_PLAYGROUND, FROM_LINK].includes(language);

export async function sourceOf(fields: Fields): Promise<Pick<Fields, 'grammar' | 'syntax'>> {
  const { grammar, syntax } =
    fields.language === FROM_PLAYGROUND ? (await loadPlaygroundDraft()).fields : fields;
  return { grammar, syntax };
}

/** Whoever opens a link has another playground, so the link carries the grammar, and only if it is in use. */
export const forLink = async (fields: Fields): Promise<Fields> =>
  isOwn(fields.language)
    ? { ...fields, ...(await sourceOf(fields)), language: FROM_LINK }
    : { ...fields, grammar: '', syntax: '' };

const compiler = engineLane();
let last: { source: string; syntax: string; grammar: Grammar } | undefined;

/** Gives the grammar, or why it does not compile, or undefined if another call or `cancelCompiling` came first. */
export async function compileOwn(fields: Fields): Promise<Grammar | string | undefined> {
  const { grammar: source, syntax } = await sourceOf(fields);
  if (last?.source === source && last.syntax === syntax) return last.grammar;
  const answer = await compiler.call('compile', source, { syntax: syntaxOf(syntax).name });
  if (!answer) return undefined;
  if (!('value' in answer)) {
    const error = answer.diagnostics?.find(({ severity }) => severity === 'error');
    return error ? `${error.line}:${error.col}: ${error.message}` : answer.message;
  }
  // A fence and Monaco go by the name, and the grammar's own may be missing, or be that of a bundled language.
  last = { source, syntax, grammar: { ...answer.value, name: 'own' } };
  return last.grammar;
}

export const cancelCompiling = (): void => compiler.cancel();

const MOST_SCANNED = 50_000;
const MOST_NAMED = 6;

/** The playground gives every type a colour, and a theme does not. This says why text has lost its colour. */
export function noteOnTypes(grammar: Grammar, text: string): Child {
  const types = new Set(Array.from(tokenize(grammar, text.slice(0, MOST_SCANNED)), ({ type }) => type));
  const unknown = [...types].filter((type) => !isStandard(type));
  if (!unknown.length) return undefined;
  return [
    badge(
      'warn',
      `No colour for ${unknown.slice(0, MOST_NAMED).join(' ')}${unknown.length > MOST_NAMED ? ' …' : ''}`,
    ),
    h('a', { href: 'manual/token-types.html' }, 'The types that themes know'),
  ];
}
