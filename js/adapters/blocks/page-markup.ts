// Reads what a page says of a block, in the markup of highlight.js, Prism, GitHub, Jekyll, Hugo and their kin.
import { findLanguage } from '../../bridge/languages/find.js';
import { findLoaded } from '../../bridge/table.js';
import { ownClasses } from '../../faces/html/class-names.js';
import { languageOfClasses } from './inline.js';
import { isIgnored, nameOfLabel } from './labels.js';
import type { BlockOptions } from './options.js';

const prismNames = new Map([
  ['markup', 'html'],
  ['mathml', 'xml'],
  ['ssml', 'xml'],
  ['clike', 'c'],
]);

/** Pages also use `lang` and its like for the reader's language. */
const HUMAN_LANGUAGE = /^[a-z]{2}([-_]([a-z]{2,4}|\d{3}))*$/i;

/** Jekyll and Sphinx put the label on a block's grandparent. */
const WRAPPERS = 2;

/** GitHub's `highlight-text-html-php` gives `html-php`, `php` and `html`. Sphinx writes `highlight-php`. */
function namesInScope({ className }: HTMLElement): string[] {
  const scope = /(?:^|\s)highlight-(?:source-|text-)?(\S+)/.exec(className)?.[1]?.replace(/-basic$/, '');
  return scope ? [scope, ...scope.split('-').reverse()] : [];
}

const statedOn = ({ className, dataset }: HTMLElement) => [
  languageOfClasses(className),
  dataset.lang,
  dataset.language,
];

/** An earlier call has left the class `munchlex`, which is also a name of the grammar language. */
const bareClasses = ({ classList }: HTMLElement) => [...classList].filter((name) => name !== ownClasses.pre);

/** Gives the nearest label, or `''`. What may have another meaning counts only if it names a language. */
export function labelOf(code: HTMLElement, pre: HTMLElement, options: BlockOptions): string {
  const isListed = (label: string) => {
    const name = nameOfLabel(label, options);
    return (
      name !== label || isIgnored(name, options) || !!(findLoaded(options.langs, name) ?? findLanguage(name))
    );
  };
  const isKnown = (label = '') => !!label && (isListed(label) || prismNames.has(label.toLowerCase()));
  const isLikely = (label = '') => isKnown(label) || (/^\S+$/.test(label) && !HUMAN_LANGUAGE.test(label));
  const labelOn = (element: HTMLElement) =>
    statedOn(element).find(isLikely) ?? namesInScope(element).find(isKnown);

  const stated = [...statedOn(code), ...statedOn(pre)];
  const inScope = [...namesInScope(code), ...namesInScope(pre)];
  const langs = [code.lang, pre.lang];
  const codeClasses = code === pre ? [] : bareClasses(code);
  let label =
    languageOfClasses(`${code.className} ${pre.className}`) ||
    [...stated, ...inScope, ...codeClasses, ...langs, ...bareClasses(pre)].find(isKnown) ||
    [...stated, ...langs].find(isLikely);
  for (let above = pre.parentElement, depth = 1; above && !label; above = above.parentElement, depth++) {
    // Prism takes a class from any ancestor, so that a page can name its usual language once.
    const inherited = /(?:^|\s)language-(\S+)/.exec(above.className)?.[1];
    const isWrapper = depth <= WRAPPERS && above.matches('div,figure');
    label = isWrapper ? labelOn(above) : [inherited].find(isKnown);
  }
  if (!label) return '';
  return isListed(label) ? label : (prismNames.get(label.toLowerCase()) ?? label);
}

/** Gives what the markup of Prism's plugins says, as the items of an info string and as options. */
export function prismMarksOf(code: HTMLElement, pre: HTMLElement): [info: string, options: BlockOptions] {
  const { line = '', lineOffset, start } = pre.dataset;
  const nearest = code.closest('.line-numbers,.no-line-numbers');
  const options: BlockOptions = nearest ? { lineNumbers: nearest.matches('.line-numbers') } : {};
  const firstLine = options.lineNumbers && start ? Number(start) : Number(lineOffset) + 1;
  if (Number.isSafeInteger(firstLine)) options.firstLine = firstLine;
  return [/^[\d\s,-]+$/.test(line) ? `{${line}}` : '', options];
}

const isGutter = (cell: Element | null | undefined) =>
  !!cell?.querySelector('pre') && /^\s*\d[\d\s]*$/.test(cell.textContent!);

/** A site generator has numbered or marked its lines. The numbers would be read as code, or no longer line up. */
export function isLaidOut(pre: HTMLElement): boolean {
  const cell = pre.closest('td');
  return (
    !!pre.querySelector('pre,table,.ln,.lineno,.linenos,.line.hl,.hll,span[style*="user-select"]') ||
    !!pre.parentElement?.closest('pre') ||
    isGutter(cell?.previousElementSibling) ||
    (isGutter(cell) && !!cell?.nextElementSibling?.querySelector('pre'))
  );
}

/**
 * Shiki and its like write colours, lines and buttons that highlighting would lose. Only the class `language-NAME` on a
 * `pre code` block asks for that.
 */
export const isFinished = (holder: HTMLElement, pre: HTMLElement): boolean =>
  !!holder.querySelector('[style],div,button') &&
  (holder === pre || !languageOfClasses(`${holder.className} ${pre.className}`));

/** Themes for Hugo and Shiki expect an element for each line, and make `code` a grid. Each token would get a row. */
export const setsChildrenApart = (code: HTMLElement): boolean =>
  /grid|flex/.test(code.ownerDocument.defaultView?.getComputedStyle(code).display ?? '');
