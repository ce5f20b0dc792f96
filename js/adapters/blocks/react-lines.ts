// Keeps the React elements of a growing block's finished lines. React skips an element that it has already seen.
import { createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import type { Block } from './block.js';
import { hasFocus, lineElements } from './content.js';
import { GrowingLines } from './growing.js';
import type { ShownLine } from './marks.js';
import { toReact } from './react-elements.js';

/** React looks at each child of an element that changes, so lines are kept in groups. */
const GROUP_SIZE = 16;

const Group = ({ children }: { children?: ReactNode }) => createElement(Fragment, null, children);

export class ReactLines {
  readonly growing: GrowingLines;

  /** The lines that the elements are of, and whether the block had a focused line when they were made. */
  #source: readonly ShownLine[] = [];
  #isFocused = false;
  #finishedHaveFocus = false;
  #fullGroups: ReactElement[] = [];
  #ungrouped: ReactNode[] = [];

  constructor(private readonly block: Block) {
    this.growing = new GrowingLines(block);
  }

  render(text: string): ReactElement[] {
    const tail = this.growing.update(text);
    const { finished } = this.growing;
    if (finished !== this.#source) this.#forget(finished);
    this.#finishedHaveFocus ||= hasFocus(finished.slice(this.#count));
    const isFocused = this.#finishedHaveFocus || hasFocus(tail);
    if (isFocused !== this.#isFocused) {
      this.#fullGroups = [];
      this.#ungrouped = [];
    }
    this.#isFocused = isFocused;

    const waiting = this.#ungrouped.concat(this.#nodesOf(finished.slice(this.#count)));
    const full = waiting.length - (waiting.length % GROUP_SIZE);
    if (full) this.#fullGroups = this.#withGroups(waiting.slice(0, full));
    this.#ungrouped = waiting.slice(full);
    return this.#withGroups(this.#ungrouped.concat(this.#nodesOf(tail)));
  }

  get #count(): number {
    return GROUP_SIZE * this.#fullGroups.length + this.#ungrouped.length;
  }

  #forget(source: readonly ShownLine[]): void {
    this.#source = source;
    this.#finishedHaveFocus = false;
    this.#fullGroups = [];
    this.#ungrouped = [];
  }

  #nodesOf(lines: readonly ShownLine[]): ReactNode[] {
    if (!lines.length) return [];
    return lineElements(this.block, lines, this.#isFocused).map((line, index) =>
      toReact(line, lines[index]!.shown),
    );
  }

  /** Gives the full groups, and after them groups of these lines. */
  #withGroups(lines: ReactNode[]): ReactElement[] {
    const groups = [...this.#fullGroups];
    for (let at = 0; at < lines.length; at += GROUP_SIZE)
      groups.push(createElement(Group, { key: groups.length }, lines.slice(at, at + GROUP_SIZE)));
    return groups;
  }
}
