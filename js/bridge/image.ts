// Saves, restores and compares the scanner's state, as wasm/scanner/image.wat lays it out.
import {
  BYTES_AT,
  BYTES_USED,
  SAVED,
  SCAN_GUEST,
  SCAN_SIZE,
  SCAN_STACK,
  SCAN_UNTOUCHED,
  SCANS,
  STACK_PAGE,
} from './constants.js';
import { type Machine, machineId, sharedMachine } from './machine.js';
import type { Table } from './table.js';

type Pages = readonly Uint8Array[];

/** It never changes. Undefined stands for the start of an input. */
export interface Image {
  readonly words: readonly number[];
  /** For each scan, the full pages of its stack, which images share. Undefined if there are none. */
  readonly pages?: readonly Pages[] | undefined;
}

/** The pages that the shared machine's stacks were last known to hold. */
let resident: { machine: number; pages: readonly Pages[] } | undefined;

/** Gives the address of each scan in the machine, from the outermost. */
export function scansIn(machine: Machine): number[] {
  const scans: number[] = [];
  for (let scan = SCANS; machine.word(scan + SCAN_GUEST); scan += SCAN_SIZE) scans.push(scan);
  return scans;
}

function hasFullPage(machine: Machine): boolean {
  for (let scan = SCANS; machine.word(scan + SCAN_GUEST); scan += SCAN_SIZE)
    if (machine.word(scan + SCAN_STACK + BYTES_USED) >= STACK_PAGE) return true;
  return false;
}

/** Goes over each full page in the machine. `visit` is given its address, and what it is known to hold. */
function mapPages(
  machine: Machine,
  visit: (address: number, known: Uint8Array | undefined, depth: number, index: number) => Uint8Array,
): Pages[] {
  const before = resident?.machine === machineId ? resident.pages : [];
  const pages = scansIn(machine).map((scan, depth) => {
    const untouched = machine.word(scan + SCAN_UNTOUCHED) / STACK_PAGE;
    const length = Math.floor(machine.word(scan + SCAN_STACK + BYTES_USED) / STACK_PAGE);
    machine.words[(scan + SCAN_UNTOUCHED) >> 2] = length * STACK_PAGE;
    const stack = machine.word(scan + SCAN_STACK + BYTES_AT);
    return Array.from({ length }, (_, i) =>
      visit(stack + i * STACK_PAGE, i < untouched ? before[depth]?.[i] : undefined, depth, i),
    );
  });
  resident = { machine: machineId, pages };
  return pages;
}

/** Sets the shared machine to go on from an image. */
export function restore(table: Table, image: Image | undefined): Machine {
  const { root } = table;
  const machine = sharedMachine();
  machine.listener = table;
  if (!image) {
    machine.wasm.start(root, 0);
    return machine;
  }
  const { words, pages } = image;
  const address = machine.wasm.reserve(SAVED, 4 * words.length);
  machine.refresh();
  for (let i = 0; i < words.length; i++) machine.words[(address >> 2) + i] = words[i]!;
  machine.wasm.restore(root, address, address + 4 * words.length);
  machine.refresh();
  if (!pages) return machine;
  mapPages(machine, (at, known, depth, index) => {
    const page = pages[depth]![index]!;
    if (page !== known) machine.bytes.set(page, at);
    return page;
  });
  return machine;
}

/** Lines and chunks end in few distinct states, and sharing their images spares the collector. These are by hash. */
const recent = new Map<number, Image>();
const MOST_RECENT = 4096;
const MOST_SHARED_WORDS = 256;

/** `Array.from` is many times slower. */
function copyOf(words: Int32Array, first: number, count: number): number[] {
  const copy = new Array<number>(count);
  for (let i = 0; i < count; i++) copy[i] = words[first + i]!;
  return copy;
}

export function save(machine: Machine): Image {
  machine.wasm.save();
  machine.refresh();
  const first = machine.word(SAVED + BYTES_AT) >> 2;
  const count = machine.word(SAVED + BYTES_USED) >> 2;
  const { words } = machine;
  if (hasFullPage(machine))
    return {
      words: copyOf(words, first, count),
      pages: mapPages(machine, (at, known) => known ?? machine.bytes.slice(at, at + STACK_PAGE)),
    };
  if (count > MOST_SHARED_WORDS) return { words: copyOf(words, first, count), pages: undefined };

  let hash = 0;
  for (let i = 0; i < count; i++) hash = Math.imul(hash ^ words[first + i]!, 16777619) ^ (hash >>> 15);
  // Small integers make quicker keys.
  hash &= 0x3fffffff;
  const known = recent.get(hash);
  if (known?.words.length === count) {
    let same = 0;
    while (same < count && known.words[same] === words[first + same]) same++;
    if (same === count) return known;
  }
  if (recent.size === MOST_RECENT) recent.clear();
  const image = { words: copyOf(words, first, count), pages: undefined };
  recent.set(hash, image);
  return image;
}

function sameItems(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function sameImage(a: Image | undefined, b: Image | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const hasSamePages = (pages: Pages, depth: number) =>
    pages.every((page, i) => sameItems(page, b.pages![depth]![i]!));
  return sameItems(a.words, b.words) && (a.pages ?? []).every(hasSamePages);
}
