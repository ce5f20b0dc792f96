/** Reads bytes as core/internal/jsmodule/spelling.go spells them. The scanner reads its tables itself, which is quicker. */
export function toBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (let i = 0; i < text.length; ) {
    let n = (text.charCodeAt(i++) + 83) % 92;
    if (n >= 72) n = 72 + (n - 72) * 92 + ((text.charCodeAt(i++) + 83) % 92);
    if (n > 255) {
      bytes[size++] = n | 128;
      n = (n >> 7) - 1;
    }
    bytes[size++] = n;
  }
  return bytes.subarray(0, size);
}
