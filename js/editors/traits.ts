// What editors read from the lines that describe a language.
import type { Program } from '../scan/program.js';

export type Pair = [open: string, close: string];

export interface EditorTraits {
  lineComment: string | undefined;
  blockComment: Pair | undefined;
  brackets: Pair[];
}

function pairs(marks: readonly string[] = []): Pair[] {
  return marks.flatMap((open, i) => (i % 2 || !marks[i + 1] ? [] : [[open, marks[i + 1]!]]));
}

export function editorTraits({ description: { properties } }: Program): EditorTraits {
  return {
    lineComment: properties['line-comment']?.[0],
    blockComment: pairs(properties['block-comment'])[0],
    brackets: pairs(properties.brackets),
  };
}
