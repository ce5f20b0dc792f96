import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { Tag } from '@lezer/highlight';
import { language } from 'munchlex/codemirror';
import { Editor, typingHelp } from '../editor.js';
import { decorationOf, type Surface } from './surface.js';

export function createSurface(onEdit: (text: string) => void): Surface {
  const editor = new Editor('Code, in CodeMirror', onEdit, typingHelp);
  return {
    element: editor.element,
    show(grammar, theme, text) {
      // A tag for each type that the theme styles gives just the colours that the HTML has.
      const types = Object.entries(theme.types).map(([type, style]) => ({ type, style, tag: Tag.define() }));
      const styles = types.map(({ tag, style }) => ({
        tag,
        color: style.color,
        backgroundColor: style.background,
        fontWeight: style.bold ? 'bold' : undefined,
        fontStyle: style.italic ? 'italic' : undefined,
        textDecoration: decorationOf(style).join(' ') || undefined,
      }));
      editor.setText(text);
      editor.configure([
        language(grammar, { tags: Object.fromEntries(types.map(({ type, tag }) => [type, tag])) }),
        syntaxHighlighting(HighlightStyle.define(styles)),
        EditorView.darkTheme.of(theme.scheme === 'dark'),
      ]);
    },
  };
}
