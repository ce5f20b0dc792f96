// Finds the definitions and the modes that a .munch file may refer to: its own, and those that it extends or uses.
import { findLanguage } from 'munchlex/langs';
import { withoutLiterals } from './place.js';

export type Sort = 'definition' | 'mode';

export interface Name {
  label: string;
  /** Its pattern, or where it comes from. */
  detail: string;
  hasParameters: boolean;
}

const NAME = String.raw`[\p{L}_][\p{L}\d_-]*`;
const LINES: Record<Sort, RegExp> = {
  definition: new RegExp(String.raw`^\s*(${NAME})(\(.*?\))?\s*=(?!.*->)`, 'u'),
  mode: new RegExp(String.raw`^\s*mode\s+(${NAME})(\(.*?\))?(?!.*->)`, 'u'),
};

const linesOf = (text: string): string[] => text.split(/\r?\n/);

export function ownNames(text: string, sort: Sort): Name[] {
  const names = linesOf(text).flatMap((line) => {
    const [, label, parameters] = LINES[sort].exec(withoutLiterals(line)) ?? [];
    if (!label) return [];
    const rest = line.slice(
      line.indexOf(label, sort === 'mode' ? line.indexOf('mode') + 4 : 0) + label.length,
    );
    return { label, detail: rest.trim().replace(/\s+/g, ' '), hasParameters: Boolean(parameters) };
  });
  // Rules before any mode line are in main.
  const hasMain =
    sort === 'mode' &&
    withoutLiterals(text)
      .split(/^\s*mode\s/m)[0]!
      .includes('->');
  return hasMain ? [{ label: 'main', detail: '', hasParameters: false }, ...names] : names;
}

/** The parameters of the definition that `before` ends in, or else of the mode. */
export function parametersAfter(before: string): Name[] {
  const lines = linesOf(withoutLiterals(before));
  const owner =
    LINES.definition.exec(lines.at(-1)!) ??
    LINES.mode.exec(lines.findLast((line) => LINES.mode.test(line)) ?? '');
  const parameters = owner?.[2]?.matchAll(new RegExp(String.raw`(?<=(?:^\(|,)\s*)${NAME}`, 'gu')) ?? [];
  return Array.from(parameters, ([label]) => ({ label, detail: 'parameter', hasParameters: false }));
}

/** Only some names of a bundled grammar are open: those that the compiler lists as released, and those that it exposes. */
export async function borrowedNames(text: string, sort: Sort): Promise<Name[]> {
  const bases = new Set(text.match(/(?<=^[ \t]*(?:extends|use)[ \t]+)[\w-]+/gm));
  if (!bases.size) return [];
  const released = linesOf((await import('../../../core/internal/grammar/munch/released.txt?raw')).default);
  const names: Name[] = [];
  // A set's loop also visits what is added during it.
  for (const base of bases) {
    const language = findLanguage(base);
    const listed = (what: string) =>
      released
        .find((line) => line.startsWith(`${language?.name ?? base} ${what} `))
        ?.split(' ')
        .slice(2) ?? [];
    for (const further of [...listed('extends'), ...listed('uses')]) bases.add(further);
    for (const name of [...listed(`${sort}s`), ...exposedIn((await language?.source()) ?? '', sort)])
      names.push({
        label: name.replace('(…)', ''),
        detail: `from ${base}`,
        hasParameters: name.endsWith('(…)'),
      });
  }
  return names;
}

const exposedIn = (source: string, sort: Sort): string[] =>
  Array.from(withoutLiterals(source).matchAll(/^expose +(mode +)?(.*)/gm)).flatMap(([, isMode, names]) =>
    Boolean(isMode) === (sort === 'mode') ? names!.trim().split(/\s+/) : [],
  );
