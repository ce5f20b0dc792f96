/** `munchlex/react` in a server component, which waits for its language and sends no script. */
import type { ReactElement } from 'react';
import { buildBlock } from './adapters/blocks/frame.js';
import { loadBlock } from './adapters/blocks/languages.js';
import { type CodeProps, readProps, toReact } from './adapters/blocks/react-elements.js';

export async function Code(props: CodeProps): Promise<ReactElement> {
  const [block, text] = readProps(props);
  await loadBlock(block, text);
  return toReact(buildBlock(block, text).root) as ReactElement;
}
