// A Lezer parser whose tree is a grammar's tokens. Each step scans one block of text, or takes over unchanged ones.
import { type Input, type NodeType, Parser, type PartialParse, Tree, type TreeFragment } from '@lezer/common';
import type { Program } from '../../bridge/program.js';
import { Records } from '../../bridge/records.js';
import { safeCut } from '../../bridge/windows.js';
import {
  type Checkpoint,
  endingOf,
  inStep,
  ORIGIN,
  type ScannedPiece,
  spacingAfter,
  step,
} from '../../faces/incremental/checkpoint.js';
import { Freshness } from '../../faces/incremental/imports.js';
import type { Range } from '../../faces/incremental/pieces.js';
import { countPassing } from '../../faces/incremental/search.js';
import { type NodeProps, type Nodes, NodeTypes, type TagTable } from './lezer-nodes.js';
import type { Roles } from './typing/roles.js';

/** What scanning some text gave. It does not say where, so that trees can share it. */
interface Block {
  readonly length: number;
  readonly before: Checkpoint;
  readonly after: Checkpoint;
  /** Positions count from `before.lag` units before the block. */
  readonly nodes: Nodes;
  readonly records: Records;
  /** It ended the input, and holds only where it still does. */
  readonly isLast: boolean;
}

/** A tree's blocks, and where in the tree each starts. */
interface Blocks {
  readonly list: Block[];
  readonly starts: number[];
  /** Where its text is, from the tree's start. */
  readonly ranges: readonly Range[];
  /** The parser's, when they were scanned. */
  readonly generation: number;
}

/** The next key is most likely near the last, so the block that an edit falls in is cut into this many. */
const PARTS_NEAR_EDIT = 8;

const blocksOf = new WeakMap<Tree, Blocks>();

/** Gives the ranges of the text of a tree that starts at `origin` in its document. */
export const rangesOf = (tree: Tree, origin: number): Range[] | undefined =>
  blocksOf.get(tree)?.ranges.map(({ from, to }) => ({ from: origin + from, to: origin + to }));

/** Gives the pieces of such a tree. Their offsets leave out any gaps between its ranges. */
export function piecesOf(tree: Tree, origin: number): ScannedPiece[] | undefined {
  const blocks = blocksOf.get(tree);
  return blocks?.list.map(({ before, records }, i) => ({
    start: origin + blocks.starts[i]!,
    before,
    records,
  }));
}

export class TokenParser extends Parser {
  readonly program: Program;
  readonly types: NodeTypes;
  private readonly freshness: Freshness;
  private imports = 0;

  constructor(
    roles: Roles,
    readonly top: NodeType,
    tags: TagTable,
    props: NodeProps,
  ) {
    super();
    this.program = roles.program;
    this.types = new NodeTypes(roles, tags, props);
    this.freshness = new Freshness(roles.program);
  }

  /** It goes up when a language has been imported that earlier scans may have missed. */
  get generation(): number {
    if (this.freshness.takeChange()) this.imports++;
    return this.imports;
  }

  /** Says whether a tree is this parser's, and from before such an import. */
  isStale(tree: Tree): boolean {
    return tree.type === this.top && blocksOf.get(tree)?.generation !== this.generation;
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Range[]): PartialParse {
    // With gaps in the input, a fragment does not show whether the gaps are as they were.
    const usable =
      ranges.length > 1
        ? []
        : fragments.filter(
            ({ tree }) =>
              tree.type === this.top && blocksOf.get(tree)?.ranges.length === 1 && !this.isStale(tree),
          );
    return new Parse(this, input, usable, ranges);
  }
}

/** Its own offsets count the text in the ranges, from the start of the first. */
class Parse implements PartialParse {
  stoppedAt: number | null = null;

  private readonly origin: number;
  private readonly length: number;
  private pos = 0;
  private at = ORIGIN;
  private scans = 0;
  private readonly blocks: Blocks;
  private readonly nodes: Nodes = { children: [], positions: [] };

  constructor(
    private readonly parser: TokenParser,
    private readonly input: Input,
    private readonly fragments: readonly TreeFragment[],
    private readonly ranges: readonly Range[],
  ) {
    this.origin = ranges[0]!.from;
    this.length = ranges.reduce((sum, { from, to }) => sum + to - from, 0);
    const own = ranges.map(({ from, to }) => ({ from: from - this.origin, to: to - this.origin }));
    this.blocks = { list: [], starts: [], ranges: own, generation: parser.generation };
  }

  /** Only text whose tokens are certain counts as parsed. */
  get parsedPos(): number {
    const certain = this.pos - this.at.lag;
    return this.parts(certain, certain + 1)[0]?.from ?? this.ranges.at(-1)!.to;
  }

  stopAt(pos: number): void {
    if (this.stoppedAt !== null && this.stoppedAt < pos) throw new RangeError("Can't move stoppedAt forward");
    this.stoppedAt = pos;
  }

  advance(): Tree | null {
    if (!this.isDone()) {
      const boundary = this.reuse();
      if (boundary > this.pos) this.scan(boundary);
    }
    if (!this.isDone()) return null;
    const { children, positions } = this.nodes;
    const tree = new Tree(this.parser.top, children, positions, this.parsedPos - this.origin).balance();
    blocksOf.set(tree, this.blocks);
    return tree;
  }

  private isDone(): boolean {
    return !!this.blocks.list.at(-1)?.isLast || (this.stoppedAt !== null && this.parsedPos >= this.stoppedAt);
  }

  /** Takes over the old blocks that go on from here, if any. If none, returns where the next might start. */
  private reuse(): number {
    const from = this.pos;
    let boundary = Infinity;
    for (const fragment of this.fragments) {
      const first = fragment.from - this.origin;
      const last = Math.min(fragment.to - this.origin, this.length);
      if (last <= from) continue;
      const { list, starts } = blocksOf.get(fragment.tree)!;
      const shift = fragment.offset + this.origin;
      let i = countPassing(starts, (start) => start < Math.max(from, first) + shift);
      const isIntact = (): boolean => {
        if (i >= list.length) return false;
        const end = starts[i]! - shift + list[i]!.length;
        // The unit after any other block must be unchanged too, in case it now completes a surrogate pair.
        return list[i]!.isLast ? end === this.length && end === last : end < last;
      };
      if (isIntact() && starts[i] === from + shift) {
        const { before } = list[i]!;
        if (before === this.at || (this.at.lag <= from - first && inStep(before, this.at))) {
          for (; isIntact(); i++) this.keep(list[i]!);
          return this.pos;
        }
        i++;
      }
      if (isIntact()) boundary = Math.min(boundary, starts[i]! - shift);
    }
    return boundary;
  }

  private scan(boundary: number): void {
    const { pos, at: before, parser } = this;
    const isNearEdit = this.fragments.length > 1 && this.scans++ < PARTS_NEAR_EDIT;
    const spacing = Math.ceil(spacingAfter(before) / (isNearEdit ? PARTS_NEAR_EDIT : 1));
    const limit = Math.min(boundary, this.length) - pos;
    const wanted = limit < 1.5 * spacing ? limit : spacing;
    const ahead = this.read(pos, pos + wanted + 1);
    const text = ahead.slice(0, safeCut(ahead, wanted));
    const isLast = pos + text.length === this.length;
    const { records, after } = step(parser.program, before, text, endingOf(isLast));
    const start = pos - before.lag;
    const source = records.length ? this.read(start, pos) + text : '';
    const nodes = this.build(records, start, source);
    this.keep({ length: text.length, before, after, nodes, records, isLast });
  }

  private keep(block: Block): void {
    const { children, positions } = block.nodes;
    for (let i = 0; i < children.length; i++) {
      this.nodes.children.push(children[i]!);
      this.nodes.positions.push(this.pos - this.at.lag + positions[i]!);
    }
    this.blocks.list.push(block);
    this.blocks.starts.push(this.pos);
    this.pos += block.length;
    this.at = block.after;
  }

  /** A token that crosses a gap between ranges becomes a node on each side of it. */
  private build(records: Records, start: number, text: string): Nodes {
    const { types, program } = this.parser;
    const isNested = this.length < this.input.length;
    if (this.ranges.length === 1) return types.build(records, text, isNested);
    const all: Nodes = { children: [], positions: [] };
    let from = 0;
    let i = 0;
    for (const part of this.parts(start, start + records.end)) {
      const to = from + part.to - part.from;
      const clipped = new Records(program);
      for (; i < records.length; i++) {
        clipped.push(Math.min(records.ends[i]!, to) - from, records.kinds[i]!);
        if (records.ends[i]! >= to) break;
      }
      const { children, positions } = types.build(clipped, text.slice(from, to), isNested);
      all.children.push(...children);
      all.positions.push(...positions.map((position) => position + part.from - this.origin - start));
      from = to;
    }
    return all;
  }

  /** Finds a stretch of this parse's text in the input. */
  private parts(from: number, to: number): Range[] {
    const parts: Range[] = [];
    let passed = 0;
    for (const range of this.ranges) {
      const part = {
        from: range.from + Math.max(0, from - passed),
        to: Math.min(range.to, range.from + to - passed),
      };
      if (part.from < part.to) parts.push(part);
      passed += range.to - range.from;
    }
    return parts;
  }

  private read(from: number, to: number): string {
    return this.parts(from, to).reduce((text, part) => text + this.input.read(part.from, part.to), '');
  }
}
