// Keeps a scanned copy of each model. Monaco's own tokens are only colours, and it makes them when it likes.
import { Freshness, watchImports } from '../../faces/incremental/imports.js';
import { Pieces } from '../../faces/incremental/pieces.js';
import {
  type ContentChange,
  type Disposable,
  Disposables,
  type Model,
  type Position,
  type Range,
} from './monaco-api.js';
import type { Ruler } from './typing/indentation.js';
import type { Roles } from './typing/roles.js';
import { columnIn, type Line, type Lines, ScannedText } from './typing/scanned-text.js';

/** Asks a model for LF between lines, which is what its tokens provider scans too. */
const LF = 1;

/** With more edits waiting than this, scanning afresh is quicker. */
const MOST_WAITING = 200;

/** The lines of one version of a model. They are kept, since the rules come back to the same ones. */
class ModelLines implements Lines {
  readonly lines: number;
  private readonly known = new Map<number, Line>();
  private last: Line | undefined;

  constructor(private readonly pieces: Pieces) {
    this.lines = pieces.locate(pieces.length).line;
  }

  line(number: number): Line {
    this.last = this.known.get(number);
    if (!this.last) {
      const from = this.pieces.lineStart(number)!;
      const to = number < this.lines ? this.pieces.lineStart(number + 1)! - 1 : this.pieces.length;
      this.last = { number, from, to, text: this.pieces.slice(from, to) };
      this.known.set(number, this.last);
    }
    return this.last;
  }

  lineAt(pos: number): Line {
    const { last } = this;
    return last && last.from <= pos && pos <= last.to ? last : this.line(this.pieces.locate(pos).line);
  }

  sliceString(from: number, to: number): string {
    return this.pieces.slice(from, to);
  }
}

/** One version of a model. It is good until the model changes. */
export class Snapshot implements Ruler {
  readonly text: ScannedText;

  constructor(
    private readonly model: Model,
    readonly pieces: Pieces,
    roles: Roles,
  ) {
    this.text = new ScannedText(roles, new ModelLines(pieces), pieces.all);
  }

  offsetOf({ lineNumber, column }: Position): number {
    return this.text.doc.line(lineNumber).from + column - 1;
  }

  rangeOf(from: number, to: number): Range {
    const [start, end] = [this.pieces.locate(from), this.pieces.locate(to)];
    return {
      startLineNumber: start.line,
      startColumn: start.col,
      endLineNumber: end.line,
      endColumn: end.col,
    };
  }

  get unit(): number {
    const { tabSize, indentSize } = this.model.getOptions();
    return this.text.roles.host.needsTabs ? tabSize : indentSize;
  }

  /** Indentation of so many columns. */
  blanks(columns: number): string {
    const { tabSize, insertSpaces } = this.model.getOptions();
    const tabs = insertSpaces && !this.text.roles.host.needsTabs ? 0 : Math.floor(columns / tabSize);
    return '\t'.repeat(tabs) + ' '.repeat(columns - tabs * tabSize);
  }

  readonly columnAt = (pos: number): number =>
    columnIn(this.text.doc.lineAt(pos), pos, this.model.getOptions().tabSize);
}

/** Follows a model's edits, but scans only when it is asked for the text, so that most keys cost nothing. */
class Copy {
  private pieces: Pieces | undefined;
  private snapshot: Snapshot | undefined;
  private version = 0;
  private readonly freshness: Freshness;
  private waiting: ContentChange['changes'][number][] = [];

  constructor(
    private readonly model: Model,
    private readonly roles: Roles,
  ) {
    this.freshness = new Freshness(roles.program);
  }

  note({ changes, versionId, isFlush }: ContentChange): void {
    if (versionId <= this.version) return;
    this.version = versionId;
    this.snapshot = undefined;
    if (isFlush || this.waiting.length + changes.length > MOST_WAITING) this.pieces = undefined;
    if (this.pieces) this.waiting.push(...changes);
  }

  get current(): Snapshot {
    // Another listener may ask before this one has heard of an edit.
    if (this.freshness.takeChange() || !this.pieces || this.version !== this.model.getVersionId()) {
      this.pieces = new Pieces(this.roles.program, this.model.getValue(LF));
      this.version = this.model.getVersionId();
      this.snapshot = undefined;
      this.waiting = [];
    }
    const { pieces } = this;
    for (const { range, text } of this.waiting.splice(0)) {
      const from = pieces.lineStart(range.startLineNumber)! + range.startColumn - 1;
      const to = pieces.lineStart(range.endLineNumber)! + range.endColumn - 1;
      pieces.replace(from, to, text.replace(/\r\n?/g, '\n'));
    }
    this.snapshot ??= new Snapshot(this.model, pieces, this.roles);
    return this.snapshot;
  }
}

export class Models extends Disposables {
  private readonly copies = new WeakMap<Model, Copy>();

  constructor(
    readonly id: string,
    readonly roles: Roles,
  ) {
    super();
  }

  /** Calls a listener when a language has been imported that the models may embed. */
  onImport(listener: () => void): Disposable {
    const freshness = new Freshness(this.roles.program);
    return { dispose: watchImports(() => freshness.takeChange() && listener()) };
  }

  has(model: Model | null): model is Model {
    return model?.getLanguageId() === this.id;
  }

  snapshotOf(model: Model): Snapshot {
    if (!this.copies.has(model)) {
      const copy = new Copy(model, this.roles);
      this.copies.set(model, copy);
      this.addUntil(
        (gone) => model.onWillDispose(gone),
        model.onDidChangeContent((change) => copy.note(change)),
      );
    }
    return this.copies.get(model)!.current;
  }
}
