// Takes the place of bridge/languages/bundled.js. A module cannot be imported from `file:`, or from another origin
// without CORS headers, so each table is also a classic script, which leaves its text on its own element.
import type { Grammar } from '../bridge/grammar.js';
import { REGISTRY } from '../bridge/table.js';
import { index } from './built.js';
import { ownScript } from './own-script.js';

interface UrlPolicy {
  createScriptURL(name: string): string;
}

const urls: UrlPolicy = { createScriptURL: (name) => new URL(`langs/${name}.js`, ownScript.src).href };

/** A page under Trusted Types takes a script's address only from a policy. */
function trusted(rules: UrlPolicy): UrlPolicy {
  const { trustedTypes } = globalThis as {
    trustedTypes?: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy };
  };
  try {
    return trustedTypes?.createPolicy('munchlex', rules) ?? rules;
  } catch {
    // The page lists its policies, and may have a default one that lets the address through.
    return rules;
  }
}

const policy = trusted(urls);

function fetchTable(name: string): Promise<string> {
  const script: HTMLScriptElement & { table?: string } = document.createElement('script');
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      script.remove();
      if (script.table) resolve(script.table);
      else reject(new Error(`munchlex: cannot load ${script.src}: keep the folder langs beside munchlex.js`));
    };
    script.nonce = ownScript.nonce ?? '';
    script.src = policy.createScriptURL(name);
    document.head.append(script);
  });
}

async function fetchGrammar(name: string): Promise<Grammar> {
  const language = index.find((each) => each.name === name)!;
  const [table, ...embeds] = await Promise.all([fetchTable(name), ...language.embeds.map(load)]);
  const grammar = { name, embeds, table };
  const registries = globalThis as Record<symbol, Record<string, Grammar>>;
  registries[REGISTRY] ??= Object.create(null);
  for (const each of [name, ...language.aliases]) registries[REGISTRY]![each] = grammar;
  return grammar;
}

const loading = new Map<string, Promise<Grammar>>();

/** A language that failed to load is tried again when it is next needed. */
function load(name: string): Promise<Grammar> {
  if (!loading.has(name)) {
    const grammar = fetchGrammar(name);
    loading.set(name, grammar);
    grammar.catch(() => loading.delete(name));
  }
  return loading.get(name)!;
}

export const languages = index.map(({ name, aliases }) => ({ name, aliases, load: () => load(name) }));
