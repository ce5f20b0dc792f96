import type { Grammar } from 'munchlex';
import type { Theme, TokenStyle } from 'munchlex/themes';

/** One of the places where a text is shown in colour. */
export interface Surface {
  element: HTMLElement;
  show(grammar: Grammar, theme: Theme, text: string): void;
}

export type SurfaceModule = { createSurface(onEdit: (text: string) => void): Surface };

export const decorationOf = ({ underline, strike }: TokenStyle): string[] =>
  [underline && 'underline', strike && 'line-through'].filter((line) => typeof line === 'string');
