const SHOWN_MS = 2000;

/** Copies a text, and for a moment gives the button the class `copied`. */
export async function copyFrom(button: HTMLElement, text: string): Promise<void> {
  // The clipboard is missing from a page that is served without TLS.
  if (navigator.clipboard) await navigator.clipboard.writeText(text);
  else if (!copyByCommand(text)) return;
  button.classList.add('copied');
  setTimeout(() => button.classList.remove('copied'), SHOWN_MS);
}

function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent) => {
    event.clipboardData!.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  return copied;
}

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
