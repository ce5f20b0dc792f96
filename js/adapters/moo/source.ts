// Writes moo's states as a grammar of rule objects, in which states and token types are numbers.
import { isRegExp, type ReadRule, type State } from './rules.js';

export interface Source {
  readonly text: string;
  /** By the number that is their type. */
  readonly rules: readonly ReadRule[];
  /** No regexp has the flag u, so a character past U+FFFF is two. */
  readonly units: boolean;
}

const refusedFlags = {
  i: 'RegExp /i flag not allowed',
  g: 'RegExp /g flag is implied',
  y: 'RegExp /y flag is implied',
  m: 'RegExp /m flag is implied',
};

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

function sourceOf(pattern: string | RegExp): string {
  if (typeof pattern === 'string') return pattern.replace(/[^\w ]/g, escapeUnit);
  if (!isRegExp(pattern)) throw new Error(`Not a pattern: ${pattern}`);
  for (const [flag, message] of Object.entries(refusedFlags))
    if (pattern.flags.includes(flag)) throw new Error(message);
  // UTF-8 cannot carry half of a pair.
  return pattern.source.replace(/\\?([\ud800-\udfff])|\\./gs, (all, unit) => (unit ? escapeUnit(unit) : all));
}

/** Refuses what moo does. The patterns are only tried here, on two tiny texts. */
function check(rule: ReadRule, patterns: readonly (string | RegExp)[]): void {
  const regexp = new RegExp(`(?:${patterns.map((pattern) => `(?:${sourceOf(pattern)})`).join('|')})`);
  if (regexp.test('')) throw new Error(`RegExp matches empty string: ${regexp}`);
  if (new RegExp(`|${regexp.source}`).exec('')!.length > 1)
    throw new Error(`RegExp has capture groups: ${regexp}\nUse (?: … ) instead`);
  if (!rule.lineBreaks && regexp.test('\n')) throw new Error(`Rule should declare lineBreaks: ${regexp}`);
}

type Choice = [rule: ReadRule, patterns: readonly (string | RegExp)[]];

/** moo looks up the single characters that start a state in a table, unchecked, where the last rule for one wins. */
function inOrder({ rules, otherwise }: State): Choice[] {
  const singles: Choice[] = [];
  const others: Choice[] = [];
  for (const rule of rules) {
    const { patterns } = rule;
    let count = 0;
    if (!otherwise.fallback && !others.length)
      while (typeof patterns[count] === 'string' && (patterns[count] as string).length === 1) count++;
    if (count) singles.unshift([rule, patterns.slice(0, count)]);
    if (count < patterns.length) others.push([rule, patterns.slice(count)]);
  }
  for (const [rule, patterns] of others) check(rule, patterns);
  return [...singles, ...others];
}

function isUnicode({ rules }: State): boolean {
  const flags = new Set(
    rules.flatMap(({ patterns }) => patterns.filter(isRegExp).map(({ unicode }) => unicode)),
  );
  if (flags.size > 1) throw new Error('If one rule is /u then all must be');
  return flags.has(true);
}

export function writeSource(states: ReadonlyMap<string, State>): Source {
  const names = [...states.keys()];
  const numbers = new Map<ReadRule, number>();
  const moveOf = ({ pop, push, next }: ReadRule): string => {
    if (pop) return ', pop: 1';
    return push || next ? `, ${push ? 'push' : 'next'}: "${names.indexOf(push || next!)}"` : '';
  };
  const written = [...states.values()].map((state, i) => {
    const flags = isUnicode(state) ? 'u' : '';
    const lines = inOrder(state).map(([rule, patterns]) => {
      if (!numbers.has(rule)) numbers.set(rule, numbers.size);
      const match = patterns.map((pattern) => `/${sourceOf(pattern)}/${flags}`).join(', ');
      return `{type: "${numbers.get(rule)}", match: [${match}]${moveOf(rule)}}`;
    });
    // With a rule of its own, unmatched text is scanned as quickly as any.
    return `"${i}": [\n${[...lines, '{type: "unmatched", match: /[^]/}'].join(',\n')}]`;
  });
  const units = ![...states.values()].some(isUnicode);
  return {
    text: `{${written.join(',\n')}}, "0", {firstMatch: true, units: ${units}}`,
    rules: [...numbers.keys()],
    units,
  };
}

/** Names a source among those that were compiled ahead of time. */
export function keyOf({ text }: Source): string {
  let hash = 2166136261;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 16777619);
  return `${text.length.toString(36)}-${(hash >>> 0).toString(36)}`;
}
