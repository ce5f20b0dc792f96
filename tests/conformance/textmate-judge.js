// Compares the colour that `highlight` gives each character with Shiki's, under one VS Code theme.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { highlight } from 'munchlex/highlight';
import { fromVSCode } from 'munchlex/themes';
import { bundledLanguages } from 'shiki';
import { createHighlighterCore } from 'shiki/core';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { packages } from './files.js';

const readPackaged = (path) => JSON.parse(readFileSync(join(packages, path), 'utf8'));

/** Gives a grammar after those that it includes, as Shiki's language module does. */
export const withIncluded = async (name) => (await bundledLanguages[name]()).default;

function fullColour(colour) {
  const long = colour.length > 5 ? colour : colour.replace(/\w/g, '$&$&');
  return long.toLowerCase().padEnd(9, 'f');
}

let engine;

export class Judge {
  /** Takes a VS Code theme, or the name of one in tm-themes. */
  constructor(theme) {
    this.source = typeof theme === 'string' ? readPackaged(`tm-themes/themes/${theme}.json`) : theme;
    this.theme = fromVSCode(this.source);
  }

  /** Starts a Shiki that has only these grammars. The last is the language. */
  async shiki(grammars) {
    engine ??= await createOnigurumaEngine(import('shiki/wasm'));
    const [langs, themes] = structuredClone([grammars, [this.source]]);
    const highlighter = await createHighlighterCore({ langs, themes, engine });
    const options = { lang: grammars.at(-1).name, theme: this.source.name, tokenizeTimeLimit: 0 };
    return {
      highlighter,
      html: (text) => highlighter.codeToHtml(text, options),
      /** Gives runs of `[start, end, colour]`. */
      colours: (text) =>
        highlighter
          .codeToTokensBase(text, options)
          .flat()
          .map(({ offset, content, color }) => [
            offset,
            offset + content.length,
            fullColour(color || this.theme.foreground),
          ]),
    };
  }

  html(grammar, text) {
    return highlight(grammar, text, { theme: this.theme });
  }

  /** Reads the colour of each UTF-16 unit back from our HTML. */
  colours(grammar, text) {
    const colours = [];
    const open = [fullColour(this.theme.foreground)];
    for (const [piece] of this.html(grammar, text).matchAll(/<[^>]*>|&[^;]*;|./gs)) {
      const colour = /[";]color:(#\w+)/.exec(piece)?.[1];
      if (piece.startsWith('</')) open.pop();
      else if (piece.startsWith('<')) open.push(colour ? fullColour(colour) : open.at(-1));
      else colours.push(open.at(-1));
    }
    // HTML drops a line feed directly after <pre>, so one more may have been written.
    return colours.slice(colours.length - text.length);
  }

  /** Counts the characters that are not white space, and lists the offsets of those with another colour than in `runs`. */
  compare(grammar, text, runs) {
    const ours = this.colours(grammar, text);
    const misses = [];
    let total = 0;
    for (const [start, end, colour] of runs) {
      for (let i = start; i < end; i++) {
        if (/\s/.test(text[i])) continue;
        total++;
        if (ours[i] !== colour) misses.push(i);
      }
    }
    return { total, misses };
  }
}
