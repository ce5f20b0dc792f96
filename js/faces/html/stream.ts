// Highlights text that comes in chunks.

import type { Grammar } from '../../bridge/grammar.js';
import { programOf } from '../../bridge/program.js';
import type { Records } from '../../bridge/records.js';
import { type Chunk, Feed, type FeedOptions } from '../incremental/feed.js';
import { provisional } from '../incremental/provisional.js';
import { type HighlightOptions, lineStarts, painterFor } from './layout.js';
import { type Layout, Painter } from './painter.js';
import { paintRecords } from './records.js';

export interface HtmlStreamOptions extends HighlightOptions, FeedOptions {}

/** Follows each line break in a chunk's HTML, since a line is wrapped only once it is finished. */
const BREAK = '\0';

/** How far the HTML has got. */
interface Progress {
  /** The layout of the whole, and what writes each chunk. Undefined until there has been some text. */
  readonly layouts: readonly [whole: Layout, chunk: Painter] | undefined;
  /** If lines are wrapped: how many have been, and the HTML of the one that is not finished. */
  readonly lines: number;
  readonly partLine: string;
}

/** All that `write` has returned, followed by `tail`, is the HTML of the text so far. */
export class HtmlStream {
  readonly #feed: Feed;
  readonly #options: HighlightOptions;
  #progress: Progress = { layouts: undefined, lines: 0, partLine: '' };
  #tail: string | undefined;

  constructor(grammar: Grammar, options: HtmlStreamOptions = {}) {
    this.#feed = new Feed(programOf(grammar), options, true);
    this.#options = options;
  }

  /** Returns the HTML that is now certain, to go after what came before. It leaves no span open. */
  write(chunk: Chunk): string {
    return this.#scan(chunk, false);
  }

  /** Returns the rest of the HTML. The tail is then empty. */
  end(chunk: Chunk = ''): string {
    const html = this.#scan(chunk, true);
    this.#tail = '';
    return html;
  }

  /** The text that is not certain yet, in its likely colours. It replaces the last tail. */
  get tail(): string {
    const { program, checkpoint } = this.#feed;
    this.#tail ??= this.#render(provisional(program, checkpoint), checkpoint.lagging, true)[0];
    return this.#tail;
  }

  #scan(chunk: Chunk, isLast: boolean): string {
    const [{ records }, source] = this.#feed.write(chunk, isLast);
    this.#tail = undefined;
    if (!records.end && !isLast) return '';
    // One more character shows whether a CR is followed by LF.
    const [html, progress] = this.#render(records, source.slice(0, records.end + 1), isLast);
    this.#progress = progress;
    return html;
  }

  #render(records: Records, text: string, isLast: boolean): [html: string, progress: Progress] {
    let { layouts, lines, partLine } = this.#progress;
    let html = '';
    if (!layouts) {
      const { table } = records.program;
      const whole = painterFor(table, text, this.#options).layout;
      const lineBreak = whole.lineBreak && `</span>${BREAK}`;
      layouts = [
        whole,
        new Painter(table, {
          styler: whole.styler,
          before: '',
          after: '',
          lineBreak,
          lineStart: '',
          lineEnd: '',
        }),
      ];
      html = whole.before;
    }
    const [whole, chunk] = layouts;
    const spans = paintRecords(chunk, records, text);
    if (whole.lineBreak) {
      const parts = spans.split(BREAK);
      parts[0] = partLine + parts[0];
      partLine = parts.pop()!;
      if (isLast && partLine) parts.push(partLine);
      const lineStart = lineStarts(this.#options, lines);
      for (const part of parts) html += lineStart() + part + whole.lineEnd;
      lines += parts.length;
    } else {
      html += spans;
    }
    return [isLast ? html + whole.after : html, { layouts, lines, partLine }];
  }
}
