/** `munchlex/copy`: makes the copy buttons of code blocks work. It holds no highlighter. */
export { enableCopyButtons } from './adapters/blocks/clipboard.js';
