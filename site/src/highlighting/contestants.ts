import type { Entrant, RaceLanguage } from './race-card.js';

const shikiLanguages = {
  javascript: () => import('shiki/langs/javascript.mjs'),
  typescript: () => import('shiki/langs/typescript.mjs'),
  go: () => import('shiki/langs/go.mjs'),
  python: () => import('shiki/langs/python.mjs'),
  rust: () => import('shiki/langs/rust.mjs'),
  c: () => import('shiki/langs/c.mjs'),
  java: () => import('shiki/langs/java.mjs'),
  css: () => import('shiki/langs/css.mjs'),
} satisfies Record<RaceLanguage, unknown>;

/** Prism's core has JavaScript and CSS. */
const prismLanguages = import.meta.glob(
  '../../node_modules/prismjs/components/prism-{typescript,go,python,rust,c,java}.js',
);

/** Each loads a highlighter, with its usual settings and one theme. */
export const contestants: Record<Entrant, (language: RaceLanguage) => Promise<(text: string) => string>> = {
  async munchlex(language) {
    const [{ highlight }, { findLanguage }] = await Promise.all([
      import('munchlex/highlight'),
      import('munchlex/langs'),
    ]);
    const grammar = await findLanguage(language)!.load();
    return (text) => highlight(grammar, text);
  },

  async '@pierre/highlights'(lang) {
    const { codeToHtml, pierreDark } = await import('@pierre/highlights');
    const decoder = new TextDecoder();
    return (text) => decoder.decode(codeToHtml(text, { lang, theme: pierreDark }));
  },

  async Prism(language) {
    // Or else Prism takes over this worker's messages.
    if (!('Prism' in globalThis)) Object.assign(globalThis, { Prism: { disableWorkerMessageHandler: true } });
    const { default: Prism } = await import('prismjs');
    await prismLanguages[`../../node_modules/prismjs/components/prism-${language}.js`]?.();
    return (text) => Prism.highlight(text, Prism.languages[language]!, language);
  },

  async 'highlight.js'(language) {
    const { default: hljs } = await import('highlight.js/lib/common');
    return (text) => hljs.highlight(text, { language, ignoreIllegals: true }).value;
  },

  async Shiki(lang) {
    const [{ createHighlighterCore }, { createOnigurumaEngine }] = await Promise.all([
      import('shiki/core'),
      import('shiki/engine/oniguruma'),
    ]);
    const shiki = await createHighlighterCore({
      langs: [shikiLanguages[lang]()],
      themes: [import('shiki/themes/github-dark.mjs')],
      engine: createOnigurumaEngine(import('shiki/wasm')),
    });
    return (text) => shiki.codeToHtml(text, { lang, theme: 'github-dark' });
  },
};
