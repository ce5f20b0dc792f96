import { button, iconButton } from './controls.js';
import { h } from './dom.js';

/** Shows one short message at a time. With `undo`, it stays longer and offers that. */
export function toast(message: string, undo?: () => void): void {
  const close = () => element.remove();
  const undoAndClose = () => {
    close();
    undo?.();
  };
  const element: HTMLElement = h(
    'div',
    { class: 'toast' },
    h('span', {}, message),
    undo && button('Undo', undoAndClose),
    iconButton('close', 'Dismiss', close),
  );
  document.querySelector('.toasts')!.replaceChildren(element);
  setTimeout(close, undo ? 15_000 : 7000);
}
