const samples = import.meta.glob<string>('./samples/*.txt', { query: '?raw', import: 'default' });

/** A short text in a bundled language, with some of its hard parts. */
export const sampleOf = async (language: string): Promise<string> =>
  (await samples[`./samples/${language}.txt`]?.()) ?? '';
