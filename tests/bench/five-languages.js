// The source of a small site's highlighter in each library, for the races that start from nothing.
export const fiveLanguages = ['typescript', 'shell', 'json', 'html', 'css'];
const imports = (from) => fiveLanguages.map((name) => `import ${name} from '${from(name)}';`).join('');

/** Each defines `highlightIn`, which takes a language and a text, and gives a string of HTML. */
export const highlighterSources = {
  munchlex: `import { highlight } from 'munchlex/highlight'; import { dark } from 'munchlex/themes';
    ${imports((name) => `munchlex/langs/${name}`)} const grammars = { ${fiveLanguages} };
    const highlightIn = (lang, text) => highlight(grammars[lang], text, { theme: dark });`,
  '@pierre/highlights': `import { createHighlighter } from '@pierre/highlights/core';
    import { pierreDark } from '@pierre/highlights/themes';
    ${imports((name) => `@pierre/highlights/langs/${name === 'shell' ? 'shellscript' : name}`)}
    const highlighter = await createHighlighter({ langs: [${fiveLanguages}], themes: [pierreDark] });
    const decoder = new TextDecoder();
    const highlightIn = (lang, text) => decoder.decode(highlighter.codeToHtml(text, { lang, theme: 'pierre-dark' }));`,
  Prism: `import Prism from 'prismjs'; import 'prismjs/components/prism-typescript.js';
    import 'prismjs/components/prism-bash.js'; import 'prismjs/components/prism-json.js';
    const highlightIn = (lang, text) => Prism.highlight(text, Prism.languages[lang], lang);`,
};
