import { ownClasses } from './style-data.js';

export { ownClasses };

/** The classes that `highlight` gives to tokens. A type with none uses that of the type before its last dot. */
export interface ClassNames {
  /** By token type. `''` means no span. */
  readonly types: Readonly<Record<string, string>>;
  /** For the `pre` and `code` elements. `*` stands for the language's name. */
  readonly pre?: string;
  readonly code?: string;
}

/** Looks a type up, and then each shorter type that it refines. */
export function byType<T>(table: Readonly<Record<string, T>>, type: string): T | undefined {
  for (let name = type; name; name = name.slice(0, Math.max(0, name.lastIndexOf('.')))) {
    if (Object.hasOwn(table, name)) return table[name];
  }
  return undefined;
}

/** Spells a name with only the characters that a CSS selector takes as they are. */
export const safeName = (name: string): string =>
  name.replace(/[^\w-]/gu, (char) => (char === '.' ? '-' : `_${char.codePointAt(0)!.toString(16)}`));

/** A type that neither the table nor the bundled languages have also gets a class made of its name. */
export function classOf(types: ClassNames['types'], type: string): string {
  const listed = byType(types, type) ?? '';
  if (Object.hasOwn(types, type) || Object.hasOwn(ownClasses.types, type)) return listed;
  return `${listed && `${listed} `}tok-${safeName(type)}`;
}
