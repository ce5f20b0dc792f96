// How the parts of a code block look, whatever the theme. The tints are translucent, so they suit light and dark.
import { declarations } from './theme.js';

export const tints = {
  inserted: '#2ea04329',
  deleted: '#f8514929',
  error: '#f8514929',
  warning: '#d2992229',
  info: '#388bfd29',
};

/** For a line with this class, or `''`. */
export const tintOf = (name: string): string =>
  Object.hasOwn(tints, name) ? tints[name as keyof typeof tints] : '';

export const signs: Record<string, string> = { inserted: '+', deleted: '-' };

const word = (background: string) =>
  `${declarations({ background })}border-radius:3px;box-shadow:0 0 0 1px #8888;`;

/** A theme writes these inline, and a stylesheet has them as rules. */
export const looks = {
  word: word('#8883'),
  'word inserted': `${word(tints.inserted)}text-decoration:underline;`,
  'word deleted': `${word(tints.deleted)}text-decoration:line-through;`,
  unfocused: 'opacity:.5;',
  figure: 'display:grid;grid-template-columns:minmax(0,1fr);margin:1em 0;',
  title:
    'grid-area:1/1;padding:.5em 1em;border-bottom:1px solid #8885;font:.85em/1.5 ui-monospace,monospace;overflow-wrap:anywhere;',
  pre: 'grid-area:2/1;margin:0;',
  copy: 'grid-area:1/1/3;place-self:start end;z-index:1;margin:.5em;padding:.2em .7em;border:1px solid #8888;border-radius:4px;background:inherit;color:inherit;font:.75em/1.5 system-ui,sans-serif;cursor:pointer;',
};

/** The class is doubled to outweigh a theme's rule for marked lines. */
const tintRule = (name: string) => `pre .line.line.${name}{display:block;background-color:${tintOf(name)}}`;

/** A sign hangs in the padding, or stands after the number. A line with inline styles has its own. */
const signRules = (name: string) =>
  `pre .line.${name}:not([style],[data-line])::before{content:"${signs[name]}";display:inline-block;width:1.25ch;margin-left:-1.25ch}
pre .line.${name}[data-line]::before{content:attr(data-line) " ${signs[name]}";min-width:6ch;margin-right:0;color:inherit}`;

/** Lays out lines, words and captions, under any class names. Numbers and signs are generated, so they are never copied. */
export const lineRules = `pre>code:has(>.line:is(.marked,.inserted,.deleted)){display:block;box-sizing:border-box;width:max-content;min-width:100%}
pre .line.marked{display:block;background-color:#8883}
pre .line[data-line]::before{content:attr(data-line);display:inline-block;min-width:4ch;margin-right:2ch;text-align:right;color:#888;user-select:none}
${[...Object.keys(tints).map(tintRule), ...Object.keys(signs).map(signRules)].join('\n')}
pre>code:has(>.line.focused)>.line:not(.focused){${looks.unfocused}}
pre:is(:hover,:focus-within)>code:has(>.line.focused)>.line{opacity:1!important}
pre code .word{${looks.word}}
pre code .word.inserted{${looks['word inserted']}}
pre code .word.deleted{${looks['word deleted']}}
.munchlex-block{${looks.figure}}
.munchlex-block>.title{${looks.title}}
.munchlex-block>pre{${looks.pre}}
.munchlex-block>.copy{${looks.copy}}
.munchlex-block>.copied::after{content:" \\2713"}
@media (forced-colors:active){pre .line.marked,pre code .word{outline:1px dotted}}
`;
