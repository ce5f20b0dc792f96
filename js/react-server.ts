/** `munchlex/react` in a server component, which waits for its language and sends no highlighter. */
import { createElement, type ReactElement } from 'react';
import { buildBlock } from './adapters/blocks/frame.js';
import { importMissing, settleGrammar, snippetOf } from './adapters/blocks/languages.js';
import { CopyButtons } from './adapters/blocks/react-copy.js';
import { type CodeProps, propsOf, readProps, toReact } from './adapters/blocks/react-elements.js';

export async function Code(props: CodeProps): Promise<ReactElement> {
  const [block, text] = readProps(props);
  await importMissing(snippetOf(block, text));
  settleGrammar(block);
  const { root, button } = buildBlock(block, text);
  if (!button) return toReact(root) as ReactElement;
  const parts = root.children.map((child, index) => toReact(child, index));
  return createElement(root.tag, propsOf(root), [...parts, createElement(CopyButtons, { key: 'copy' })]);
}
