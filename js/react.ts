/** `munchlex/react`: a code block that loads its language on demand, and renders only the lines that are new. */
import {
  createElement,
  type MouseEvent,
  type ReactElement,
  useEffect,
  useMemo,
  useReducer,
  useState,
  useSyncExternalStore,
} from 'react';
import { type Block, reportIfUnknown } from './adapters/blocks/block.js';
import { copyFrom } from './adapters/blocks/clipboard.js';
import { textToCopy } from './adapters/blocks/copy-text.js';
import { buildBlock, frameOf } from './adapters/blocks/frame.js';
import { shownLines } from './adapters/blocks/marks.js';
import { type CodeProps, propsOf, readProps, toReact } from './adapters/blocks/react-elements.js';
import { ReactLines } from './adapters/blocks/react-lines.js';
import { colorsOf, stylesFor } from './adapters/blocks/styles.js';
import { toHtml } from './adapters/blocks/tree.js';
import { findLanguage } from './bridge/languages/find.js';
import { findLoaded } from './bridge/table.js';

export type { CodeProps };

/** Props are often written in place, and so are new objects each time. This is the same while their meaning is. */
function fingerprint({ info, options }: Block): string {
  const { theme, classes, langs, ...rest } = options;
  const colors = colorsOf(options);
  return JSON.stringify(
    [info, rest, colors?.foreground, colors?.lineNumber, colors?.markedLine],
    (_, value) => (value instanceof RegExp ? { pattern: `${value}` } : value),
  );
}

/** A language that fails to load leaves plain text, and the browser reports the request. */
const loadAll = (names: string[]) => Promise.allSettled(names.map((name) => findLanguage(name)!.load()));

const subscribeToNothing = () => () => {};

/**
 * A server may have had a language that the browser has yet to load, or lacked one that another block has loaded by now.
 * React leaves `dangerouslySetInnerHTML` alone while it hydrates, so the server's markup stays, whichever it is, until
 * the browser has the languages or the code changes. `names` are the bundled languages that the block needs.
 */
function useServerContent(
  block: Block,
  text: string,
  names: string[],
  isWaiting: boolean,
): { __html: string } | undefined {
  const isFromServer = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  const mayDiffer = isWaiting || (names.length > 0 && typeof document !== 'undefined');
  const { name } = block;
  const [kept] = useState(
    () =>
      isFromServer &&
      mayDiffer && { name, text, content: { __html: toHtml(buildBlock(block, text).code.children) } },
  );
  const isSame = kept && kept.name === name && kept.text === text;
  return isSame && (isFromServer || isWaiting) ? kept.content : undefined;
}

/** Shows code as plain text until its language has loaded. Each line is in an element. */
export function Code(props: CodeProps): ReactElement {
  const [block, text] = readProps(props);
  const [loads, countLoad] = useReducer((count: number) => count + 1, 0);
  const sources = [block.grammar, loads, fingerprint(block), stylesFor(block.options)];
  const lines = useMemo(() => {
    if (!findLanguage(block.name)) reportIfUnknown(block);
    return new ReactLines(block);
  }, sources);
  const content = lines.render(text);

  const bundled = [block.name, ...lines.growing.languages].filter((name) => findLanguage(name));
  const missing = bundled.filter((name) => !findLoaded(block.options.langs, name));
  useEffect(() => {
    if (missing.length) loadAll(missing).then(countLoad);
  }, [missing.join()]);
  const serverContent = useServerContent(block, text, bundled, missing.length > 0);

  const { root, pre, code, button } = frameOf(block, []);
  const onClick = (event: MouseEvent<HTMLElement>) => {
    // This tells `enableCopyButtons` that the click has been served.
    event.preventDefault();
    copyFrom(event.currentTarget, textToCopy(block, shownLines(block, text)));
  };
  const codeElement = serverContent
    ? createElement('code', {
        ...propsOf(code),
        key: 'server',
        dangerouslySetInnerHTML: serverContent,
        suppressHydrationWarning: true,
      })
    : createElement('code', propsOf(code), content);
  return toReact(root, undefined, (element) => {
    if (element === pre)
      return createElement(
        'pre',
        { ...propsOf(pre), key: 'pre', suppressHydrationWarning: !!serverContent },
        codeElement,
      );
    if (element === button)
      return createElement(
        'button',
        { ...propsOf(element), key: 'copy', type: 'button', onClick },
        `${element.children}`,
      );
    return undefined;
  }) as ReactElement;
}
