// Highlights text that comes in chunks.

import { type Chunk, Feed, type FeedOptions } from '../incremental/feed.js';
import { provisional } from '../incremental/provisional.js';
import type { Grammar } from '../scan/grammar.js';
import { programOf } from '../scan/program.js';
import type { Records } from '../scan/records.js';
import { type HighlightOptions, type Layout, layoutFor } from './layout.js';
import { requestFor, writeString } from './render.js';
import { writeRecords } from './writer.js';

export interface HtmlStreamOptions extends HighlightOptions, FeedOptions {}

/** How far the HTML has got. */
interface Progress {
  /** Undefined until there has been some text. */
  readonly layout: Layout | undefined;
  /** If lines are wrapped: how many have been, and the HTML of the one that is not finished. */
  readonly lines: number;
  readonly partLine: string;
}

/** All that `write` has returned, followed by `tail`, is the HTML of the text so far. */
export class HtmlStream {
  readonly #feed: Feed;
  readonly #options: HighlightOptions;
  #progress: Progress = { layout: undefined, lines: 0, partLine: '' };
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
    const { program, checkpoint, unfinished } = this.#feed;
    this.#tail ??= this.#render(provisional(program, checkpoint), unfinished, true)[0];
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
    let { layout, lines, partLine } = this.#progress;
    let html = '';
    if (!layout) {
      layout = layoutFor(records.program.grammar.name, text, this.#options);
      html = layout.before;
    }
    const spans = writeString(writeRecords, records, text, requestFor({ ...layout, before: '', after: '' }));
    if (layout.line) {
      const parts = spans.split('\0');
      parts[0] = partLine + parts[0];
      partLine = parts.pop()!;
      if (isLast && partLine) parts.push(partLine);
      for (const part of parts) html += layout.line(part, lines++);
    } else {
      html += spans;
    }
    return [isLast ? html + layout.after : html, { layout, lines, partLine }];
  }
}
