// Looks colours up ahead of Monaco, which would otherwise spend longer on each line than the scan does.
import { BALANCED_BRACKETS, type ThemeService, type TokenTheme } from './internals.js';
import type { LineSink } from './monaco-tokens.js';
import type { Dialect } from './typing/dialect.js';
import type { Roles } from './typing/roles.js';

const LANGUAGE_BITS = 0xff;

/** Monaco closes no bracket or quote in these. It would tell them by their scopes, which a user may choose freely. */
const TYPE_BITS = 3 << 8;
const standardTypes: Readonly<Record<string, number>> = { comment: 1 << 8, string: 2 << 8 };

/** In words. Lines share a buffer, since making one for each is slow, but Monaco may write to its part. */
const POOL = 2048;

/** Collects a line as pairs of start and metadata. */
export class EncodedSink implements LineSink {
  private theme: TokenTheme | undefined;
  private metadata: (number | undefined)[] = [];
  private pool = new Uint32Array();
  private buffer = this.pool.buffer;
  private first = 0;
  private next = 0;

  constructor(
    private readonly service: ThemeService,
    private readonly roles: Roles,
    private readonly languageOf: (dialect: Dialect) => number,
    private readonly scopeOf: (kind: number) => string,
  ) {}

  begin(): void {
    const { tokenTheme } = this.service.getColorTheme();
    if (tokenTheme !== this.theme) this.metadata = [];
    this.theme = tokenTheme;
    this.first = this.next;
  }

  add(start: number, kind: number): void {
    const metadata = this.metadata[kind] ?? this.encode(kind);
    if (this.next > this.first && (this.pool[this.next - 1]! | 0) === metadata) return;
    if (this.next === this.pool.length) this.moveToNewPool();
    this.pool[this.next++] = start;
    this.pool[this.next++] = metadata;
  }

  finish(): Uint32Array {
    return new Uint32Array(this.buffer, 4 * this.first, this.next - this.first);
  }

  /**
   * Gives a line's indentation the language of the text after it, or on a blank line that of `dialect`.
   * Monaco toggles a comment by the first column, and the blanks after `<script>` belong to HTML.
   */
  claimIndentation(length: number, dialect?: Dialect): void {
    const { pool, first } = this;
    let text = first;
    while (text + 2 < this.next && pool[text + 2]! <= length) text += 2;
    const language = dialect ? this.languageOf(dialect) : pool[text + 1]! & LANGUAGE_BITS;
    for (let at = first; at <= text; at += 2) pool[at + 1] = (pool[at + 1]! & ~LANGUAGE_BITS) | language;
  }

  private encode(kind: number): number {
    const { dialect, category } = this.roles.at(kind);
    const coloured = this.theme!.match(this.languageOf(dialect), this.scopeOf(kind));
    this.metadata[kind] = (coloured & ~TYPE_BITS) | (standardTypes[category] ?? 0) | BALANCED_BRACKETS;
    return this.metadata[kind];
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
