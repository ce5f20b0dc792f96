import { endings } from '../../js/bridge/engine/endings.js';

/** The notations that a grammar may be in, each with the bundled language that colours it. */
export const syntaxes = [
  { name: 'munch', label: '.munch', endings: endings.munch, language: 'munch' },
  { name: 'flex', label: 'lex and flex', endings: endings.flex, language: 'lex' },
  { name: 'javacc', label: 'JavaCC', endings: endings.javacc, language: 'java' },
  { name: 'metacomp', label: 'metacomp', endings: endings.metacomp, language: 'c' },
  { name: 'textmate', label: 'TextMate', endings: endings.textmate, language: 'json' },
] as const;

export const syntaxOf = (name: string) => syntaxes.find((syntax) => syntax.name === name) ?? syntaxes[0];
