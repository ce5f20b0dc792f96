const samples = import.meta.glob<string>('../../core/langs/*.sample', { query: '?raw', import: 'default' });

/** A short text in a bundled language, with some of its hard parts. */
export const sampleOf = async (language: string): Promise<string> =>
  (await samples[`../../core/langs/${language}.sample`]?.()) ?? '';
