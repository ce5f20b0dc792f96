// Reads rules as moo does. What moo refuses is refused in the same words, since programs and tests look for them.
import type { Rule, RuleList, Rules, TypeMapper } from './types.js';

type Pattern = string | RegExp;

/** Every one has all the fields, so that reading them is quick. */
export interface ReadRule {
  readonly name: string;
  /** In the order that they are tried. */
  readonly patterns: readonly Pattern[];
  readonly type: TypeMapper | undefined;
  readonly value: ((text: string) => string) | undefined;
  readonly lineBreaks: boolean;
  readonly shouldThrow: boolean;
  readonly error: boolean;
  readonly fallback: boolean;
  readonly pop: unknown;
  readonly push: string | undefined;
  readonly next: string | undefined;
}

interface Include {
  readonly include: string;
}

export interface State {
  readonly rules: readonly ReadRule[];
  /** For text that no rule matches. */
  readonly otherwise: ReadRule;
}

export const isRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === '[object RegExp]';

const isOptions = (value: unknown): value is Rule =>
  !!value && typeof value === 'object' && !isRegExp(value) && !Array.isArray(value);

export const listOf = <Item>(value: Item | readonly Item[]): readonly Item[] =>
  Array.isArray(value) ? value : [value as Item];

/** Strings come before regexps, the longest first. */
const rank = (pattern: Pattern): number => (typeof pattern === 'string' ? pattern.length : -1);

function readRule(name: string, options: Rule & { include?: unknown }): ReadRule {
  const { match, type, value, error = false, fallback = false } = options;
  if (options.include) throw new Error('Matching rules cannot also include states');
  if (typeof type === 'string' && type !== name)
    throw new Error(`Type transform cannot be a string (type '${type}' for token '${name}')`);
  return {
    name,
    patterns: match ? [...listOf(match)].sort((a, b) => rank(b) - rank(a)) : [],
    type: typeof type === 'function' ? type : undefined,
    value: typeof value === 'function' ? value : undefined,
    lineBreaks: !!(options.lineBreaks ?? (error || fallback)),
    shouldThrow: !!options.shouldThrow,
    error,
    fallback,
    pop: options.pop,
    push: options.push,
    next: options.next,
  };
}

const isInclude = (item: ReadRule | Include): item is Include => 'include' in item;

const includes = (names: unknown): Include[] => listOf(names as string).map((include) => ({ include }));

/** Patterns that stand side by side under a name are one rule, and each object is another. */
function readNamed(name: string, alternatives: Rules[string]): ReadRule[] {
  const groups: (Rule | Pattern[])[] = [];
  for (const alternative of listOf(alternatives)) {
    const last = groups.at(-1);
    if (isOptions(alternative)) groups.push(alternative);
    else if (Array.isArray(last)) last.push(alternative);
    else groups.push([alternative]);
  }
  return groups.map((group) => readRule(name, Array.isArray(group) ? { match: group } : group));
}

function readList(rules: Rules | RuleList): (ReadRule | Include)[] {
  if (!Array.isArray(rules)) {
    return Object.entries(rules as Rules).flatMap<ReadRule | Include>(([name, rule]) =>
      name === 'include' ? includes(rule) : readNamed(name, rule),
    );
  }
  return (rules as RuleList).flatMap<ReadRule | Include>((rule) => {
    if (rule.include) return includes(rule.include);
    if (!rule.type) throw new Error(`Rule has no type: ${JSON.stringify(rule)}`);
    return readRule(rule.type as string, rule);
  });
}

const throwing = readRule('error', { lineBreaks: true, shouldThrow: true });

function stateOf(rules: readonly ReadRule[]): State {
  const [otherwise = throwing, second] = rules.filter(({ error, fallback }) => error || fallback);
  if (!second) return { rules, otherwise };
  const fault =
    !second.fallback === !otherwise.fallback
      ? `Multiple ${second.fallback ? 'fallback' : 'error'} rules not allowed`
      : 'fallback and error are mutually exclusive';
  throw new Error(`${fault} (for token '${second.name}')`);
}

const switches = ({ pop, push, next }: ReadRule): boolean => !!(pop || push || next);

const cannotSwitch = (where: string, { name }: ReadRule): Error =>
  new Error(`State-switching options are not allowed ${where} (for token '${name}')`);

/** Reads what `moo.compile` takes. */
export function readRules(given: Rules | RuleList): Map<string, State> {
  const rules = readList(given).map((item) => {
    if (isInclude(item)) throw new Error('Inheritance is not allowed in stateless lexers');
    if (switches(item)) throw cannotSwitch('in stateless lexers', item);
    return item;
  });
  return new Map([['start', stateOf(rules)]]);
}

/** Reads what `moo.states` takes. */
export function readStates({ $all, ...given }: Record<string, Rules | RuleList>): Map<string, State> {
  const everywhere = $all ? readList($all) : [];
  const lists = new Map(
    Object.entries(given).map(([name, rules]) => [name, [...readList(rules), ...everywhere]]),
  );
  const states = new Map<string, State>();
  for (const [name, list] of lists) {
    const seen = new Set([name]);
    // A rule that the state has already, even further down, stays where it is.
    for (let i = list.findIndex(isInclude); i >= 0; i = list.findIndex(isInclude)) {
      const { include } = list[i] as Include;
      const included = seen.has(include) ? [] : lists.get(include);
      if (!included) throw new Error(`Cannot include nonexistent state '${include}' (in state '${name}')`);
      seen.add(include);
      list.splice(i, 1, ...included.filter((item) => !list.includes(item)));
    }
    for (const rule of list as ReadRule[]) {
      const where = `(in token '${rule.name}' of state '${name}')`;
      const target = rule.push || rule.next;
      if (rule.fallback && switches(rule)) throw cannotSwitch('on fallback tokens', rule);
      if (target && !lists.has(target)) throw new Error(`Missing state '${target}' ${where}`);
      if (rule.pop && Number(rule.pop) !== 1) throw new Error(`pop must be 1 ${where}`);
    }
    states.set(name, stateOf(list as ReadRule[]));
  }
  return states;
}

/** Makes a `type` function that gives some texts a type of their own. */
export function keywords(groups: Readonly<Record<string, string | readonly string[]>>): TypeMapper {
  const types = new Map<string, string>();
  for (const [type, words] of Object.entries(groups)) {
    for (const word of listOf(words)) {
      if (typeof word !== 'string') throw new Error(`keyword must be string (in keyword '${type}')`);
      types.set(word, type);
    }
  }
  return (text) => types.get(text);
}
