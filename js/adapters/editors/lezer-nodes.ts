// Turns spans into Lezer's nodes: one for each token, named by its type, with a child for each bracket in it.
import { NodeProp, NodeSet, NodeType, Tree, TreeBuffer } from '@lezer/common';
import { styleTags, type Tag, tags } from '@lezer/highlight';
import type { Kind } from '../../bridge/description.js';
import type { Records } from '../../bridge/records.js';
import { byType } from '../../faces/html/class-names.js';
import { typeOf } from '../../faces/tokens/token-list.js';
import { isPlainBracket, type Pair } from './typing/dialect.js';
import type { Literal } from './typing/literals.js';
import type { Roles } from './typing/roles.js';

export type TagTable = Readonly<Record<string, Tag | readonly Tag[]>>;

/** What the type of every token has, besides its style. */
export type NodeProps = readonly [NodeProp<unknown>, unknown][];

const standardTags: TagTable = {
  attribute: tags.attributeName,
  comment: tags.comment,
  'comment.doc': tags.docComment,
  constant: tags.constant(tags.variableName),
  'constant.builtin': tags.atom,
  error: tags.invalid,
  identifier: tags.variableName,
  keyword: tags.keyword,
  'keyword.constant': tags.atom,
  'keyword.operator': tags.operatorKeyword,
  'keyword.self': tags.self,
  'keyword.type': tags.standard(tags.typeName),
  markup: tags.content,
  'markup.bold': tags.strong,
  'markup.changed': tags.changed,
  'markup.code': tags.monospace,
  'markup.deleted': tags.deleted,
  'markup.heading': tags.heading,
  'markup.inserted': tags.inserted,
  'markup.italic': tags.emphasis,
  'markup.link': tags.link,
  'markup.list': tags.list,
  'markup.quote': tags.quote,
  'markup.strike': tags.strikethrough,
  meta: tags.meta,
  name: tags.variableName,
  'name.builtin': tags.standard(tags.variableName),
  'name.decorator': tags.annotation,
  'name.function': tags.function(tags.variableName),
  'name.label': tags.labelName,
  'name.namespace': tags.namespace,
  'name.property': tags.propertyName,
  'name.type': tags.typeName,
  'name.variable': tags.special(tags.variableName),
  number: tags.number,
  operator: tags.operator,
  punctuation: tags.punctuation,
  'punctuation.interpolation': tags.special(tags.brace),
  'punctuation.tag': tags.angleBracket,
  regexp: tags.regexp,
  'regexp.escape': tags.escape,
  string: tags.string,
  'string.escape': tags.escape,
  'string.key': tags.definition(tags.propertyName),
  'string.symbol': tags.atom,
  tag: tags.tagName,
  text: [],
};

/** Says whether a user has tagged a type of their own as a string or a comment. */
export function literalTagged(table: TagTable, type: string): Literal | undefined {
  const all = [byType(table, type) ?? []].flat().flatMap((tag) => tag.set);
  if (all.includes(tags.comment)) return 'comment';
  return all.includes(tags.string) || all.includes(tags.regexp) ? 'string' : undefined;
}

/** A buffer's offsets, and its indexes, have 16 bits. */
const LONGEST_BUFFER = 0xffff;
const FULLEST_BUFFER = 0x1000;

/**
 * CodeMirror matches `()[]{}` by their text, within a bounded distance, wherever the nodes are of one type.
 * So all of them that are code share this type. Other brackets are matched by the marks on their types.
 */
const BRACKET = 1;

/** `inside`: any of the token's characters may be a bracket. `whole`: only all of its text may. */
interface Shape {
  id: number;
  brackets: 'inside' | 'whole' | 'none';
}

/** Nodes, and where each starts. */
export interface Nodes {
  children: (Tree | TreeBuffer)[];
  positions: number[];
}

/** The node types of a grammar. They grow as it embeds languages. */
export class NodeTypes {
  private readonly types = [NodeType.none, NodeType.define({ id: BRACKET, name: 'Bracket' })];
  readonly set = new NodeSet(this.types);
  private readonly ids = new Map<string, number>();
  private readonly shapes: Shape[] = [];
  /** The grammar's brackets other than the plain ones. */
  private readonly marked: Pair[];

  constructor(
    private readonly roles: Roles,
    private readonly ownTags: TagTable,
    private readonly props: NodeProps,
  ) {
    this.marked = roles.host.wordBrackets;
  }

  /** Makes the nodes of spans that have one record each. `text` is theirs. */
  build({ ends, kinds, length, program }: Records, text: string, isNested: boolean): Nodes {
    const builder = new Builder(this.set);
    for (let i = 0, start = 0; i < length; start = ends[i++]!) {
      const end = ends[i]!;
      const kind = program.kinds[kinds[i]!]!;
      // In another language, a fold is found through the node that has its line's break.
      if (!kind.type && isNested && text.slice(start, end).includes('\n'))
        builder.token(this.idOf('Skipped'), start, end);
      if (end === start || !kind.type) continue;
      const shape = this.shapes[kinds[i]!] ?? this.addShape(kinds[i]!, kind);
      let id = kind.typeIsText ? this.idOf(typeOf(kind, text.slice(start, end))) : shape.id;
      if (this.marked.length && shape.brackets !== 'none')
        id = this.markedId(kind, text.slice(start, end)) ?? id;
      if (!builder.token(id, start, end)) continue;
      if (shape.brackets === 'inside' || (shape.brackets === 'whole' && end === start + 1))
        for (let at = start; at < end; at++) if (isPlainBracket[text.charCodeAt(at)]) builder.bracket(at);
    }
    return builder.finish();
  }

  private addShape(index: number, { type }: Kind): Shape {
    const role = this.roles.at(index);
    const brackets = role.category !== 'code' ? 'none' : role.type ? 'inside' : 'whole';
    this.shapes[index] = { id: this.idOf(type), brackets };
    return this.shapes[index];
  }

  private markedId({ type }: Kind, text: string): number | undefined {
    // Where angle brackets are listed, a comparison is still none, and a tag's `</` and `/>` are.
    if (type.startsWith('operator')) return undefined;
    const mark = type === 'punctuation.tag' ? text.replace(/[^<>]/g, '') : text;
    return this.marked.some((pair) => pair.includes(mark)) ? this.idOf(type, mark) : undefined;
  }

  /** A marked bracket is named by its text, since CodeMirror pairs them by name. */
  private idOf(type: string, mark = ''): number {
    const key = JSON.stringify([type, mark]);
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.types.length;
      const tag = byType(this.ownTags, type) ?? byType(standardTags, type.toLowerCase()) ?? [];
      // A selector cannot spell every type, so the style is made for a stand-in. Brackets inherit it.
      const style = styleTags({ 'Token/...': tag })(NodeType.define({ id, name: 'Token' }))!;
      const closers = this.marked.flatMap(([open, close]) => (open === mark ? [close] : []));
      const openers = this.marked.flatMap(([open, close]) => (close === mark ? [open] : []));
      const props = [style, ...this.props];
      if (closers.length) props.push([NodeProp.closedBy, closers]);
      if (openers.length) props.push([NodeProp.openedBy, openers]);
      this.types.push(NodeType.define({ id, name: mark || type, props }));
      this.ids.set(key, id);
    }
    return id;
  }
}

const scratch = new Uint16Array(0xfffc);

/** Packs nodes as a TreeBuffer has them: type, start, end, and the index after the node's children. */
class Builder {
  private readonly nodes: Nodes = { children: [], positions: [] };
  private size = 0;
  private origin = 0;
  private last = 0;

  constructor(private readonly set: NodeSet) {}

  /** Returns false if the token is too long to be given children. */
  token(id: number, start: number, end: number): boolean {
    if (this.size >= FULLEST_BUFFER || end - this.origin > LONGEST_BUFFER) this.finish();
    if (end - start > LONGEST_BUFFER) {
      this.nodes.children.push(new Tree(this.set.types[id]!, [], [], end - start));
      this.nodes.positions.push(start);
      return false;
    }
    if (!this.size) this.origin = start;
    this.last = this.size;
    this.add(id, start, end);
    return true;
  }

  /** Adds a child to the last token. */
  bracket(at: number): void {
    if (this.size === scratch.length) return;
    this.add(BRACKET, at, at + 1);
    scratch[this.last + 3] = this.size;
  }

  private add(id: number, start: number, end: number): void {
    const at = this.size;
    this.size += 4;
    scratch[at] = id;
    scratch[at + 1] = start - this.origin;
    scratch[at + 2] = end - this.origin;
    scratch[at + 3] = this.size;
  }

  finish(): Nodes {
    if (this.size) {
      this.nodes.children.push(
        new TreeBuffer(scratch.slice(0, this.size), scratch[this.last + 2]!, this.set),
      );
      this.nodes.positions.push(this.origin);
      this.size = 0;
    }
    return this.nodes;
  }
}
