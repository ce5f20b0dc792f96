// Rules as objects, much as in moo. This only writes them out, as an object literal; the engine reads it.

type Pattern = string | RegExp;

export interface RuleOptions {
  match?: Pattern | readonly Pattern[];
  /** The token's type. By default it is the rule's name. */
  type?: string;
  /** Give no token. */
  skip?: boolean;
  /** Texts that get another type. In a bare list, each word is its own type. */
  keywords?: { readonly [type: string]: string | readonly string[] } | readonly string[];
  /** The rule's `keywords` ignore case. */
  caseless?: boolean;
  /**
   * Measure the last line of the matched text, and give an empty token where the indentation grows, and one for each
   * level that it closes. `true` calls them `indent` and `dedent`.
   */
  indent?: boolean | { readonly in: string; readonly out: string };
  /** Enter a state, keeping the current one on the stack. */
  push?: string;
  /** Return to the state on top of the stack. */
  pop?: boolean | number;
  /** Replace the current state. */
  next?: string;
  /** Report the token as an error, with this message if it is a string. With no `match`, it takes unmatched text. */
  error?: boolean | string;
  /** Take unmatched text, without an error. */
  fallback?: boolean;
  /** Has no effect: lines are always counted. */
  lineBreaks?: boolean;
}

export type Rule = Pattern | RuleOptions | readonly (Pattern | RuleOptions)[];

/** Rules by name, the strongest first. The key `include` names states whose rules stand at that place. */
export type Rules =
  | { readonly [name: string]: Rule }
  | readonly ((RuleOptions & { type: string }) | { include: string | readonly string[] })[];

/** Rules by state. Those under `$all` are in every state. */
export type States = { readonly [state: string]: Rules };

const tag = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

export function writeRules(rules: unknown, start: string | undefined, firstMatch = false): string {
  if (tag(rules) !== 'Object' && tag(rules) !== 'Array') {
    throw new TypeError(`munchlex: the grammar must be a string or an object of rules, not ${tag(rules)}`);
  }
  const startState = start === undefined ? '' : `, ${write(start, [])}`;
  return write(rules, []) + startState + (firstMatch ? ', {firstMatch: true}' : '');
}

/** Each rule gets a line of its own, which a diagnostic then shows. */
function write(value: unknown, parents: readonly unknown[]): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (tag(value) === 'RegExp') return String(value);
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || value === null)
    return typeof value === 'symbol' ? 'symbol' : String(value);
  if (parents.includes(value)) return 'circular';
  const isArray = Array.isArray(value);
  if (!isArray && tag(value) !== 'Object') return tag(value).replace(/\W/g, '');
  const members = Object.entries(value).map(
    ([key, member]) => (isArray ? '' : `${writeKey(key)}: `) + write(member, [...parents, value]),
  );
  const holdsObjects = Object.values(value).some((member) => tag(member) === 'Object');
  const mayHoldRules =
    parents.length === 0 || (parents.length === 1 && (holdsObjects || !isArray) && !isOptions(value));
  const inside = mayHoldRules ? `\n${members.join(',\n')}\n` : members.join(', ');
  return isArray ? `[${inside}]` : `{${inside}}`;
}

const isOptions = (value: object): boolean =>
  'match' in value &&
  Object.entries(value).every(([key, member]) => key === 'match' || tag(member) !== 'RegExp');

const writeKey = (key: string): string => (/^[\w$]+$/.test(key) ? key : JSON.stringify(key));
