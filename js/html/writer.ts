// Has scanner.wasm write records as HTML.
import { KIND_MORE, REPORT_HAD_NUL, REPORT_SIZE } from '../scan/constants.js';
import { type Machine, sharedMachine } from '../scan/machine.js';
import type { Program } from '../scan/program.js';
import type { Sink } from '../scan/sink.js';
import type { Layout } from './layout.js';
import { storeLayout, tagsFor } from './markup.js';

/** A sink that writes HTML, a piece for each window of the text. No other may be made until it has had the last. */
export abstract class HtmlWriter implements Sink {
  protected readonly machine: Machine = sharedMachine();
  /** Text that `more` has held. It takes the style of the token that it starts. */
  private held: { text: string; program: Program; kind: number } | undefined;

  constructor(private readonly layout: Layout) {
    this.machine.wasm.openHtml(storeLayout(this.machine, layout));
  }

  /** Takes the next piece, which lies in the machine's memory only for this call. */
  protected abstract take(from: number, to: number): void;

  add(program: Program, from: number, kinds: number, ends: number, count: number): void {
    const { machine } = this;
    if (this.held && this.held.program !== program) this.release(from);
    let first = 0;
    for (let i = 0, start = from; program.holds && i < count; start = machine.report(ends + 4 * i++)) {
      const kind = machine.halves[(kinds >> 1) + i]!;
      const { flags, onlyMoves } = program.kinds[kind]!;
      if (!this.held && !(flags & KIND_MORE)) continue;
      this.write(program, from, kinds, ends, first, i);
      first = i + 1;
      const end = machine.report(ends + 4 * i);
      if (start === end && onlyMoves) continue;
      this.held = { text: (this.held?.text ?? '') + machine.getText(start, end), program, kind };
      if (!(flags & KIND_MORE)) this.release(end);
    }
    this.write(program, from, kinds, ends, first, count);
  }

  flush(isLast: boolean): void {
    const { machine } = this;
    if (isLast && this.held) this.release(0);
    const from = machine.wasm.takeHtml(+isLast);
    machine.refresh();
    if (machine.report(REPORT_HAD_NUL)) machine.ascii = false;
    this.take(from, from + machine.report(REPORT_SIZE));
  }

  /** Writes the records from `first` up to `last`. */
  private write(
    program: Program,
    from: number,
    kinds: number,
    ends: number,
    first: number,
    last: number,
  ): void {
    if (first === last) return;
    const { machine, layout } = this;
    const { address, longest } = tagsFor(machine, program, layout.styler);
    const start = first ? machine.report(ends + 4 * first - 4) : from;
    machine.wasm.write(
      address,
      longest + layout.lineBreak.length,
      start,
      kinds + 2 * first,
      ends + 4 * first,
      last - first,
    );
    machine.refresh();
  }

  /** Writes the held text. `next` is the address of the byte that follows it. */
  private release(next: number): void {
    const { machine } = this;
    const { text, program, kind } = this.held!;
    this.held = undefined;
    const from = machine.putText(text, undefined, next, next);
    const record = machine.putRecord(kind, machine.textEnd);
    this.write(program, from, record + 4, record, 0, 1);
  }
}

export class StringWriter extends HtmlWriter {
  private html = '';
  private hasReplacement = false;

  protected take(from: number, to: number): void {
    const piece = this.machine.getText(from, to);
    this.hasReplacement ||= piece.length < to - from && piece.includes('\ufffd');
    this.html += piece;
  }

  /** Gives the HTML, with the lone surrogates of its text put back: UTF-8 has none, so the scanner saw U+FFFD for each. */
  result(text: string): string {
    if (!this.hasReplacement) return this.html;
    const originals = text.replaceAll('\0', '\ufffd').match(/[\ufffd\p{Cs}]/gu)!;
    let next = 0;
    return this.html.replace(/\ufffd/g, () => originals[next++]!);
  }
}

export class BytesWriter extends HtmlWriter {
  readonly pieces: Uint8Array<ArrayBuffer>[] = [];

  protected take(from: number, to: number): void {
    if (to > from) this.pieces.push(this.machine.bytes.slice(from, to));
  }
}
