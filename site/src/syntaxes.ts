/** The notations that a grammar may be in, each with the bundled language that colours it. */
export const syntaxes = [
  { name: 'munch', label: '.munch', endings: ['.munch'], language: 'munch' },
  { name: 'flex', label: 'lex and flex', endings: ['.l', '.ll', '.lex', '.flex'], language: 'lex' },
  { name: 'javacc', label: 'JavaCC', endings: ['.jj', '.jjt'], language: 'java' },
  { name: 'metacomp', label: 'metacomp', endings: ['.mc'], language: 'c' },
] as const;

export const syntaxOf = (name: string) => syntaxes.find((syntax) => syntax.name === name) ?? syntaxes[0];
