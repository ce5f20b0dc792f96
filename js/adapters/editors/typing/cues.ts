// The words, marks and phrases on a grammar's lines for editors, and how tokens are matched against them.
import type { Atom, ScannedText } from './scanned-text.js';

export const isWord = (text: string): boolean => /[\p{L}\p{N}_]$/u.test(text);

export interface Cue {
  /** The texts of its tokens. */
  readonly words: readonly string[];
  /** The type that its first token must have, from `TYPE:word`. */
  readonly type: string | undefined;
  /** From `^word`: it must start a statement or a value. */
  readonly leads: boolean;
  /** From `word$`: at most one pair of brackets may follow it on its line. */
  readonly endsLine: boolean;
  /** It is a lone mark, which opens a block only at the end of a line. */
  readonly isMark: boolean;
}

export interface Match {
  readonly cue: Cue;
  /** The end of its last token. */
  readonly to: number;
}

/** At the end of a phrase, it stands for the rest of the line. */
const REST = '...';

function parse(written: string, isOneToken: (text: string) => boolean): Cue[] {
  const leads = /^\^[\p{L}_]/u.test(written);
  const unmarked = written.slice(leads ? 1 : 0);
  const endsLine = /[\p{L}\p{N}_]\$$/u.test(unmarked) && !isOneToken(unmarked);
  const bare = endsLine ? unmarked.slice(0, -1) : unmarked;
  const [, type, phrase = bare] = /^([A-Za-z_][\w.]*):([^\s:].*)$/.exec(bare) ?? [];
  const words = phrase.trim().split(/\s+/);
  const isMark = words.length === 1 && !isWord(phrase);
  if (words.length > 1 && words.at(-1) === REST) words.pop();
  const cue = { words, type, leads, endsLine, isMark };
  // A token may itself be spelt `xsl:if`, `input$` or `^end`, if only in some mode.
  const asToken = (word: string): Cue => ({ ...cue, words: [word], type: undefined, endsLine: false });
  return [cue, ...(type || endsLine ? [asToken(unmarked)] : []), ...(leads ? [asToken(written)] : [])];
}

export class Cues {
  readonly list: readonly Cue[];
  /** By first word, in lower case, with the longest phrase first. */
  private readonly byStart = new Map<string, Cue[]>();

  constructor(written: readonly string[], isOneToken: (text: string) => boolean) {
    this.list = written
      .flatMap((each) => (each.trim() ? parse(each, isOneToken) : []))
      .sort((a, b) => b.words.length - a.words.length);
    for (const cue of this.list) {
      const start = cue.words[0]!.toLowerCase();
      this.byStart.set(start, [...(this.byStart.get(start) ?? []), cue]);
    }
  }

  /** Finds the longest cue that starts with an atom. */
  match(text: ScannedText, atom: Atom): Match | undefined {
    const candidates = this.list.length && this.byStart.get(/^\S*/.exec(atom.text)![0].toLowerCase());
    if (!candidates || !canBeCue(text, atom)) return undefined;
    for (const cue of candidates) {
      if (cue.type !== undefined && cue.type !== atom.role.givenType) continue;
      const to = endOfPhrase(text, atom, cue.words);
      if (to !== undefined && (!cue.endsLine || endsLine(text, to))) return { cue, to };
    }
    return undefined;
  }
}

/** Prose is none, nor is the name of a member or the word in `#else`. */
function canBeCue(text: ScannedText, atom: Atom): boolean {
  const { type, category } = atom.role;
  if (type.startsWith('meta') && /#\s*$/.test(text.before(atom.from, 8))) return false;
  if (!/^\w/.test(atom.text)) return category !== 'prose' || atom.text === '\\';
  return (
    category === 'code' && !/^name\.(property|variable)/.test(type) && text.charAt(atom.from - 1) !== '.'
  );
}

/** A grammar may give `end do` as two tokens or as one. */
function endOfPhrase(text: ScannedText, first: Atom, words: readonly string[]): number | undefined {
  let atom: Atom | undefined = first;
  for (let i = 0; atom; atom = text.atomAfter(atom.to, text.doc.lineAt(atom.to).to)) {
    const ignoresCase = !atom.role.type || atom.role.type.startsWith('keyword');
    for (const word of atom.text.split(/\s+/)) {
      const wanted = words[i++];
      if (ignoresCase ? wanted?.toLowerCase() !== word.toLowerCase() : wanted !== word) return undefined;
    }
    if (i === words.length) return atom.to;
  }
  return undefined;
}

function endsLine(text: ScannedText, pos: number): boolean {
  const atomAfter = (from: number): Atom | undefined => text.atomAfter(from, text.doc.lineAt(from).to);
  const next = atomAfter(pos);
  if (!next) return true;
  const open = text.nesting.openAt(next.to);
  const closer = open?.from === next.from ? text.nesting.closerOf(open) : undefined;
  return closer !== undefined && !atomAfter(closer + open!.key.length);
}
