import type { Grammar } from 'munchlex';
import type { Theme, TokenStyle } from 'munchlex/themes';

/** What the page keeps. `info` is what follows the language after a fence. `grammar` and `syntax` come from a link. */
export type Fields = {
  language: string;
  theme: string;
  editor: string;
  text: string;
  info: string;
  grammar: string;
  syntax: string;
};

export type Change = (fields: Partial<Fields>) => void;

/** One of the places where a text is shown in colour. */
export interface Surface {
  element: HTMLElement;
  show(grammar: Grammar, theme: Theme, text: string, info: string): void;
}

export type SurfaceModule = { createSurface(onEdit: (text: string) => void, onChange: Change): Surface };

export const decorationOf = ({ underline, strike }: TokenStyle): string[] =>
  [underline && 'underline', strike && 'line-through'].filter((line) => typeof line === 'string');
