import type { Program } from '../../bridge/program.js';

const printed = new WeakMap<Program, Set<string>>();

/** Words the actions that can never run. An embedded language may give a token of any type. */
export function unusedActions(
  { embeds, description: { kinds } }: Program,
  names: readonly string[],
): string[] {
  const isUsed = (name: string): boolean =>
    kinds.some(
      ({ type, typeIsText, properties }) =>
        properties.action?.[0] === name || (typeIsText ? [...name].length === 1 : type === name),
    );
  return names
    .filter((name) => !embeds && !isUsed(name))
    .sort()
    .map(
      (name) =>
        `the action ${JSON.stringify(name)} never runs: no rule names it, or gives a token of that type`,
    );
}

/** It is no error, since a program may share one set of actions among grammars. */
export function warnOnce(program: Program, warnings: readonly string[]): void {
  for (const warning of warnings) {
    const known = printed.get(program) ?? new Set();
    if (!known.has(warning)) console.warn(`munchlex: ${warning}`);
    printed.set(program, known.add(warning));
  }
}
