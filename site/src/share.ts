// A link carries a view's fields after its #, which a browser never sends to a server.
import { button } from './controls.js';
import { type Draft, MOST_INLINE } from './draft.js';
import { toast } from './toast.js';

const MOST_PACKED = 48_000;

/** Gives what follows the `?` of a link, or undefined if that would be too long. */
export async function pack(fields: Record<string, string>): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(fields)]);
  if (json.size > MOST_INLINE) return undefined;
  const deflated = await new Response(
    json.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  if (deflated.byteLength > MOST_PACKED) return undefined;
  const base64 = btoa(String.fromCharCode(...new Uint8Array(deflated)));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function readLink(packed: string): Promise<Record<string, string>> {
  const bytes = Uint8Array.from(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), (char) =>
    char.charCodeAt(0),
  );
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_INLINE) throw new RangeError('the link holds too much');
      controller.enqueue(chunk);
    },
  });
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return { ...(await new Response(inflated.pipeThrough(bounded)).json()) };
}

/** `forLink` gives the fields to share, where those are not just the draft's. */
export function shareButton<Fields extends Record<string, string>>(
  draft: Draft<Fields>,
  forLink = async (fields: Fields) => fields,
): HTMLElement {
  const share = async () => {
    const packed = await pack(await forLink(draft.fields));
    if (!packed) return toast('This is too long for a link. Shorten the text, or share it as a file.');
    const bare = `#/${draft.name}`;
    history.replaceState(null, '', `${bare}?${packed}`);
    // After an edit the address would be stale, and a reload would go back to it.
    draft.onceUpdated(() => location.hash.startsWith(`${bare}?`) && history.replaceState(null, '', bare));
    try {
      await navigator.clipboard.writeText(location.href);
      toast('The link is copied.');
    } catch {
      toast('The link is in the address bar.');
    }
  };
  return button('Share', share, { icon: 'link', class: 'primary' });
}
