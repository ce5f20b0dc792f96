export type Fields = {
  kind: string;
  pattern: string;
  grammar: string;
  syntax: string;
  mode: string;
  rightLinear: string;
  as: string;
  input: string;
  other: string;
};

export const defaults: Fields = {
  kind: 'pattern',
  pattern: '(a|b)*abb',
  grammar: [
    'if                    -> keyword',
    '[a-z]+                -> name',
    '[0-9]+ ("." [0-9]+)?  -> number',
    '" "+                  -> skip',
  ].join('\n'),
  syntax: 'munch',
  mode: '',
  rightLinear: 'S -> a S | b A\nA -> b | ε',
  as: 'dfa',
  input: 'ababb',
  other: '(a*b*)*abb',
};

const pattern = (text: string, as: string, input: string, other: string) => ({
  kind: 'pattern',
  pattern: text,
  as,
  input,
  other,
});

export const examples: [string, Partial<Fields>][] = [
  ['The textbook’s (a|b)*abb', pattern(defaults.pattern, 'dfa', defaults.input, defaults.other)],
  ['Dotted items', pattern('t(a|alo|re)n', 'items', 'talon', 'tan|talon|tren')],
  ['Binary multiples of three', pattern('(0|1(01*0)*1)*', 'min', '1001', '(0|11)*')],
  ['A C comment', pattern('"/*" ~"*/"', 'min', '/* a **/', '"/*" ([^*] | "*" [^/])* "*/"')],
  ['A DFA that explodes', pattern('(a|b)*a(a|b){9}', 'min', 'abbabbbbbb', '')],
  ['Backtracking that explodes', pattern('(a*)*b', 'nfa', 'a'.repeat(24), 'a*b')],
  [
    'Keywords against names',
    {
      kind: 'grammar',
      grammar: defaults.grammar,
      syntax: 'munch',
      mode: '',
      as: 'mdd',
      input: 'if',
      other: '',
    },
  ],
  [
    'A right-linear grammar',
    { kind: 'rightLinear', rightLinear: defaults.rightLinear, as: 'nfa', input: 'aabb', other: 'a*bb?' },
  ],
];
