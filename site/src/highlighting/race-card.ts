/** The languages that the page can load for every contestant. */
export const raceLanguages = [
  'javascript',
  'typescript',
  'go',
  'python',
  'rust',
  'c',
  'java',
  'css',
] as const;

export type RaceLanguage = (typeof raceLanguages)[number];

export const entrants = ['munchlex', '@pierre/highlights', 'Prism', 'highlight.js', 'Shiki'] as const;

export type Entrant = (typeof entrants)[number];
