// Has scanner.wasm write HTML, and gives it each piece of markup as wasm/scanner/html.wat lays it out.
import {
  ASK_TAG,
  BUFFER_SIZE,
  BYTES_USED,
  ENDING_END,
  KIND_SCOPE,
  KIND_SIZE,
  KIND_TYPE,
  NO_SPAN,
  OUTPUT,
  PROGRAM_KINDS,
  REPORT_ASCII,
  TEXT_BYTES,
} from '../../bridge/constants.js';
import { type Listener, type Machine, machineId, type Stored, sharedMachine } from '../../bridge/machine.js';
import type { Table } from '../../bridge/table.js';
import { scanWindow } from '../../bridge/windows.js';

export interface Styler {
  /** Gives the attributes of a token's span, in ASCII and each after a space, or `''` for no span. */
  attributes(type: string, scope: string): string;
  /** For each outermost language, the scanner's buffer of tags. */
  readonly tags: WeakMap<Table, Stored>;
}

/** What stands around the spans. It is all ASCII. */
export interface Layout {
  readonly styler: Styler;
  readonly before: string;
  readonly after: string;
  /** What closes a line's last span, ends the line and starts the next; or `''` if lines are not wrapped. */
  readonly lineBreak: string;
  readonly lineStart: string;
  readonly lineEnd: string;
}

const texts = new WeakMap<Machine, Map<string, number>>();

/** Equal texts share an address, so that neighbours of one style share a span, even across languages. */
function storeText(text: string): number {
  const machine = sharedMachine();
  const known = texts.get(machine) ?? new Map<string, number>();
  texts.set(machine, known);
  if (!known.has(text)) {
    const address = machine.allocate(TEXT_BYTES + text.length);
    machine.words[address >> 2] = text.length;
    for (let i = 0; i < text.length; i++) machine.bytes[address + TEXT_BYTES + i] = text.charCodeAt(i);
    known.set(text, address);
  }
  return known.get(text)!;
}

/** Writes one language in one layout. */
export class Painter implements Listener {
  #stored: Stored | undefined;

  constructor(
    readonly table: Table,
    readonly layout: Layout,
  ) {}

  /** Readies the shared machine for a text. No other scan may run until that has ended. */
  start(): Machine {
    const { root } = this.table;
    const machine = sharedMachine();
    if (this.#stored?.machine !== machineId) this.#stored = this.#store(machine);
    machine.listener = this;
    machine.wasm.start(root, this.#stored.address);
    return machine;
  }

  #store(machine: Machine): Stored {
    const { table } = this;
    const { styler, before, after, lineBreak, lineStart, lineEnd } = this.layout;
    if (styler.tags.get(table)?.machine !== machineId)
      styler.tags.set(table, { machine: machineId, address: machine.allocate(BUFFER_SIZE) });
    const address = machine.storeWords([
      storeText(before),
      storeText(after),
      lineBreak ? storeText(lineBreak) : 0,
      storeText(lineStart),
      storeText(lineEnd),
      styler.tags.get(table)!.address,
    ]);
    return { machine: machineId, address };
  }

  answer(question: number, first: number, second: number): number {
    return question === ASK_TAG ? this.#tagOf(first) : this.table.answer(question, first, second);
  }

  #tagOf(number: number): number {
    let [firstKind, language] = [0, this.table];
    for (const guest of this.table.guests) if (guest[0] <= number) [firstKind, language] = guest;
    const { program } = language;
    const machine = sharedMachine();
    const kind = machine.word(program + PROGRAM_KINDS) + (number - firstKind) * KIND_SIZE;
    const type = machine.stringAt(machine.word(kind + KIND_TYPE));
    const attributes =
      type && this.layout.styler.attributes(type, machine.stringAt(machine.word(kind + KIND_SCOPE)));
    return attributes ? storeText(`</span><span${attributes}>`) : NO_SPAN;
  }

  paint(text: string): string {
    const machine = this.start();
    let html = '';
    let start = 0;
    let isAscii = true;
    do {
      start = scanWindow(machine, text, start, ENDING_END);
      isAscii &&= !!machine.word(REPORT_ASCII);
      html += takeHtml(machine, !!machine.word(REPORT_ASCII));
    } while (start < text.length);
    this.table.tidy();
    return isAscii ? html : withLoneSurrogates(html, text);
  }
}

/** Takes what the scanner has written since the last time. */
export function takeHtml(machine: Machine, isAscii: boolean): string {
  const html = machine.stringAt(OUTPUT, isAscii);
  machine.words[(OUTPUT + BYTES_USED) >> 2] = 0;
  return html;
}

/** UTF-8 has no lone surrogates, so the scanner saw U+FFFD for each. This puts them back. */
export function withLoneSurrogates(html: string, text: string): string {
  if (text.isWellFormed?.()) return html;
  const originals = text.replaceAll('\0', '\ufffd').match(/[\ufffd\p{Cs}]/gu);
  let next = 0;
  return html.replace(/\ufffd/g, () => originals?.[next++] ?? '\ufffd');
}
