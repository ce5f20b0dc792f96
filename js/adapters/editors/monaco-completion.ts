// Offers words in Monaco without hiding an application's own. Monaco asks the providers for a language's id first,
// and those for `'*'` only if they offered nothing. So there is one of ours in each rank, and one of the two answers.
import { completionRanksOf, listsWords } from './internals.js';
import {
  type CodeEditor,
  type CompletionList,
  type CompletionProvider,
  type Disposable,
  Disposables,
  type Model,
  type Monaco,
  type Position,
} from './monaco-api.js';
import type { Models } from './monaco-models.js';
import { completionsAt, type WordSort } from './typing/completion.js';

/** The providers of every language that has been registered. */
const ours = new WeakSet<object>();

const isForeign = (provider: CompletionProvider): boolean => !ours.has(provider) && !listsWords(provider);

export function provideCompletions({ editor, languages }: Monaco, models: Models): Disposable {
  const ranksOf = (model: Model): CompletionProvider[][] => {
    const editors = editor?.getEditors?.() as CodeEditor[] | undefined;
    return completionRanksOf(
      editors?.find((each) => each.getModel() === model),
      model,
    );
  };
  const kindOf = (sort: WordSort): number =>
    languages.CompletionItemKind?.[(sort[0]!.toUpperCase() + sort.slice(1)) as Capitalize<WordSort>] ?? 0;

  const listAt = (model: Model, position: Position, withNames: boolean): CompletionList => {
    const snapshot = models.snapshotOf(model);
    const pos = snapshot.offsetOf(position);
    const found = completionsAt(snapshot.text, pos, withNames);
    if (!found) return { suggestions: [] };
    const range = snapshot.rangeOf(found.from, pos);
    const suggestions = Array.from(found.words, ([label, sort]) => ({
      label,
      insertText: label,
      kind: kindOf(sort),
      range,
    }));
    return { suggestions };
  };

  const forId: CompletionProvider = {
    provideCompletionItems(...request) {
      const model = request[0] as Model;
      const list = listAt(model, request[1], true);
      const [peers = [], ...lower] = ranksOf(model).map((rank) => rank.filter(isForeign));
      if (!list.suggestions.length || !lower.flat().length) return list;
      // Ours would hide the lower ranks. That is no loss only if a peer hides them anyway.
      return anyOffers(peers, request).then((isHidden) => (isHidden ? list : undefined));
    },
  };
  const forAny: CompletionProvider = {
    provideCompletionItems(...request) {
      const model = request[0] as Model;
      if (!models.has(model)) return undefined;
      const list = listAt(model, request[1], true);
      if (!list.suggestions.length) return list;
      // Monaco's own list of words is in this rank, and repeats the names unless it is turned off.
      const withoutNames = listAt(model, request[1], false);
      const wordLists = ranksOf(model).flat().filter(listsWords);
      return anyOffers(wordLists, request).then((hasWords) => (hasWords ? withoutNames : list));
    },
  };
  ours.add(forId).add(forAny);
  return new Disposables().add(
    languages.registerCompletionItemProvider?.('*', forAny),
    languages.registerCompletionItemProvider?.(models.id, forId),
  );
}

async function anyOffers(
  providers: readonly CompletionProvider[],
  request: Parameters<CompletionProvider['provideCompletionItems']>,
): Promise<boolean> {
  const offers = async (provider: CompletionProvider): Promise<boolean> => {
    const list = await provider.provideCompletionItems(...request);
    list?.dispose?.();
    return !!list?.suggestions.length;
  };
  // Monaco asks each of them too, and reports any failure.
  const answers = await Promise.all(providers.map((provider) => offers(provider).catch(() => false)));
  return answers.includes(true);
}
