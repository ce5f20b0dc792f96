import { type BundledLanguage, languages } from 'munchlex/langs';
import { button } from './controls.js';
import { h, messageOf } from './dom.js';
import { size } from './format.js';
import { toast } from './toast.js';

const MOST_BYTES = 64e6;

type OnText = (text: string, filename: string) => unknown;

/** Follows a byte-order mark. Without one, a file that is not UTF-8 is read as Windows-1252, which loses no byte. */
function decode(bytes: Uint8Array, filename: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    toast(`${filename} is not UTF-8, so it was read as Windows-1252.`);
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

async function read(file: File | undefined, onText: OnText): Promise<void> {
  if (!file) return;
  try {
    if (file.size > MOST_BYTES)
      throw new Error(`it is ${size(file.size)}, and the page takes ${size(MOST_BYTES)}`);
    await onText(decode(new Uint8Array(await file.arrayBuffer()), file.name), file.name);
  } catch (error) {
    toast(`Cannot open ${file.name}: ${messageOf(error)}`);
  }
}

/** A button that opens a file. One dropped on `dropZone` is opened in the same way. */
export function openButton(label: string, onText: OnText, dropZone?: HTMLElement): HTMLElement {
  const input = h('input', { type: 'file', hidden: true });
  input.addEventListener('change', async () => {
    await read(input.files?.[0], onText);
    input.value = '';
  });
  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') read(event.dataTransfer.files[0], onText);
  };
  for (const type of ['dragover', 'drop'] as const) dropZone?.addEventListener(type, onDrag, true);
  return h(
    'span',
    {},
    button(label, () => input.click(), { icon: 'open', class: 'quiet' }),
    input,
  );
}

export function download(filename: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  h('a', { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function languageOfFile(filename: string): BundledLanguage | undefined {
  const fits = (name: string) =>
    name.startsWith('*') ? filename.endsWith(name.slice(1)) : filename === name;
  return languages.find(({ files }) => files.some(fits));
}
