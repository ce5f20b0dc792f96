/** `munchlex/copy`: makes the copy buttons of code blocks work. It holds no highlighter. */
import { copyFrom } from './adapters/blocks/clipboard.js';

function onClick(event: Event): void {
  const button = (event.target as Element).closest?.<HTMLElement>('.munchlex-block > button.copy');
  if (!button || event.defaultPrevented) return;
  const whole = button.parentElement!.querySelector('pre code')!.textContent!;
  copyFrom(button, button.dataset.code ?? whole.replace(/\r?\n$|\r$/, ''));
}

/** Serves every button under `root`, those that come later too. Calling it again does nothing. */
export function enableCopyButtons(root: EventTarget = document): void {
  root.addEventListener('click', onClick);
}
