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
