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
import { findLoaded } from './bridge/table.js';
import { findLanguage } from './langs.js';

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

/** The bundled languages among `names` that have not been imported. */
const missingOf = (names: string[], { options }: Block): string[] =>
  names.filter((name) => name && !findLoaded(options.langs, name) && findLanguage(name));

/** A language that fails to load leaves plain text, and the browser reports the request. */
const loadAll = (names: string[]) => Promise.allSettled(names.map((name) => findLanguage(name)!.load()));

const subscribeToNothing = () => () => {};

/**
 * A server may have had a language that the browser has yet to load. React leaves `dangerouslySetInnerHTML` alone
 * while it hydrates, so the server's colours stay until the language arrives or the text changes.
 */
function useServerContent(block: Block, text: string, isWaiting: boolean): { __html: string } | undefined {
  const isFromServer = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  const [kept] = useState(
    () =>
      isFromServer &&
      isWaiting && { text, content: { __html: toHtml(buildBlock(block, text).code.children) } },
  );
  return kept && isWaiting && kept.text === text ? kept.content : undefined;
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

  const missing = missingOf([block.name, ...lines.growing.languages], block);
  useEffect(() => {
    if (missing.length) loadAll(missing).then(countLoad);
  }, [missing.join()]);
  const serverContent = useServerContent(block, text, missing.includes(block.name));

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
