/** The classes that `highlight` gives to tokens. A type with none uses that of the type before its last dot. */
export interface ClassNames {
  /** By token type. `''` means no span. */
  readonly types: Readonly<Record<string, string>>;
  /** For the `code` element. */
  readonly code?: string;
}

/** Short, because the length of the markup is most of the cost of highlighting. */
export const ownClasses: ClassNames = {
  types: {
    attribute: 'a',
    comment: 'c',
    'comment.doc': 'cd',
    constant: 'l',
    'constant.builtin': 'lb',
    error: 'e',
    keyword: 'k',
    'keyword.constant': 'kc',
    'keyword.operator': 'ko',
    'keyword.self': 'ks',
    'keyword.type': 'kt',
    markup: '',
    'markup.bold': 'xb',
    'markup.changed': 'xx',
    'markup.code': 'xc',
    'markup.deleted': 'xd',
    'markup.heading': 'xh',
    'markup.inserted': 'xn',
    'markup.italic': 'xi',
    'markup.link': 'xa',
    'markup.list': 'xl',
    'markup.quote': 'xq',
    'markup.strike': 'xs',
    meta: 'm',
    name: '',
    'name.builtin': 'b',
    'name.decorator': 'd',
    'name.function': 'f',
    'name.function.builtin': 'fb',
    'name.label': 'j',
    'name.namespace': 'w',
    'name.property': 'y',
    'name.type': 't',
    'name.type.builtin': 'tb',
    'name.variable': 'v',
    number: 'n',
    operator: 'o',
    punctuation: 'p',
    'punctuation.interpolation': 'pi',
    'punctuation.tag': 'pt',
    regexp: 'r',
    'regexp.escape': 're',
    string: 's',
    'string.escape': 'se',
    'string.key': 'sk',
    'string.symbol': 'ss',
    tag: 'g',
    text: '',
  },
};

/** Looks a type up, and then each shorter type that it refines. */
export function byType<T>(table: Readonly<Record<string, T>>, type: string): T | undefined {
  for (let name = type; name; name = name.slice(0, Math.max(0, name.lastIndexOf('.')))) {
    if (Object.hasOwn(table, name)) return table[name];
  }
  return undefined;
}
