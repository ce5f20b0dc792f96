// parse5 finds HTML's comments and attribute values. Scripts and styles have judges of their own.
import { join } from 'node:path';
import { Parser } from 'parse5';
import { goSource } from '../../support/system.js';
import { filesUnder, packages } from '../files.js';

export const languages = ['html'];

export const sample = () =>
  [packages, join(goSource(), '..')].flatMap((folder) => filesUnder(folder, /\.html$/));

// The tree leaves some tags out, so the spans come from the tokens on their way to it.
class Recorder extends Parser {
  spans = [];
  codeStart = null;

  onComment(token) {
    const { startOffset, endOffset } = token.location;
    const isDeclaration = /^(\?xml|\[CDATA\[)/.test(token.data);
    this.spans.push([isDeclaration ? 'unjudged' : 'comment', startOffset, endOffset]);
    super.onComment(token);
  }

  onStartTag(token) {
    for (const { startOffset, endOffset } of Object.values(token.location.attrs ?? {})) {
      const name = /^[^=]+=\s*/.exec(this.options.text.slice(startOffset, endOffset));
      if (name) this.spans.push(['string', startOffset + name[0].length, endOffset]);
    }
    if (/^(script|style)$/.test(token.tagName)) this.codeStart = token.location.endOffset;
    super.onStartTag(token);
  }

  onEndTag(token) {
    if (this.codeStart !== null) this.spans.push(['unjudged', this.codeStart, token.location.startOffset]);
    this.codeStart = null;
    super.onEndTag(token);
  }
}

export const judge = (files) =>
  files.map(({ text }) => {
    const parser = new Recorder({ text, sourceCodeLocationInfo: true, scriptingEnabled: false });
    parser.tokenizer.write(text, true);
    return parser.spans;
  });
