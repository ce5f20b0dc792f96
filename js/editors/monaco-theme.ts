// Looks colours up ahead of Monaco, which would otherwise spend longer on each line than the scan does.
// Monaco has no public way to read its theme, so this is used only where an editor turns out to have the private one.
import type { LineSink } from './monaco-tokens.js';

interface TokenTheme {
  /** Packs the language, the standard token type, the font style and the colours. */
  match(language: number, scope: string): number;
}

export interface ThemeService {
  getColorTheme(): { tokenTheme: TokenTheme };
}

export function themeServiceOf(editor: unknown): ThemeService | undefined {
  const service = (editor as { _themeService?: ThemeService })._themeService;
  return typeof service?.getColorTheme?.()?.tokenTheme?.match === 'function' ? service : undefined;
}

/** Monaco sets this bit on every token that it encodes itself. Its typings leave it out. */
const BALANCED_BRACKETS = 1 << 10;

/** In words. Lines share a buffer, since making one for each is slow, but Monaco may write to its part. */
const POOL = 2048;

/** Collects a line as pairs of start and metadata. */
export class EncodedSink implements LineSink {
  private theme: TokenTheme | undefined;
  private metadata: number[] = [];
  private pool = new Uint32Array();
  private buffer = this.pool.buffer;
  private first = 0;
  private next = 0;

  constructor(
    private readonly service: ThemeService,
    private readonly language: number,
    private readonly scopeOf: (kind: number) => string,
  ) {}

  begin(): void {
    const { tokenTheme } = this.service.getColorTheme();
    if (tokenTheme !== this.theme) this.metadata = [];
    this.theme = tokenTheme;
    this.first = this.next;
  }

  add(start: number, kind: number): void {
    const { metadata } = this;
    while (metadata.length <= kind)
      metadata.push(this.theme!.match(this.language, this.scopeOf(metadata.length)) | BALANCED_BRACKETS);
    if (this.next > this.first && (this.pool[this.next - 1]! | 0) === metadata[kind]) return;
    if (this.next === this.pool.length) this.moveToNewPool();
    this.pool[this.next++] = start;
    this.pool[this.next++] = metadata[kind]!;
  }

  finish(): Uint32Array {
    return new Uint32Array(this.buffer, 4 * this.first, this.next - this.first);
  }

  private moveToNewPool(): void {
    const line = this.pool.subarray(this.first);
    this.pool = new Uint32Array(Math.max(POOL, 2 * line.length));
    this.buffer = this.pool.buffer;
    this.pool.set(line);
    this.first = 0;
    this.next = line.length;
  }
}
