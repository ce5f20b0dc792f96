// Loaded at the first search, with the manual's text.
import MiniSearch from 'minisearch';
import type { SearchEntry } from './search-entry.js';
import { siteRoot } from './site-root.js';

/** `terms` are the words of the entry that matched. */
export type Found = SearchEntry & { terms: string[] };

export async function loadFinder(): Promise<(query: string) => Found[]> {
  const response = await fetch(new URL('manual/search.json', siteRoot));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const index = new MiniSearch<SearchEntry>({
    fields: ['heading', 'page', 'text'],
    storeFields: ['heading', 'page', 'text'],
    tokenize: (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [],
    searchOptions: { boost: { heading: 4 }, combineWith: 'AND', prefix: true },
  });
  index.addAll(await response.json());
  // What has the query just as it is typed, such as `by-line`, comes before what only has its words.
  const search = (query: string, fuzzy: number) =>
    index.search(query, {
      fuzzy,
      boostDocument: (_id, _term, entry) =>
        `${entry!.heading} ${entry!.text}`.toLowerCase().includes(query.toLowerCase()) ? 5 : 1,
    }) as unknown as Found[];
  return (query) => {
    const exact = search(query, 0);
    return exact.length ? exact : search(query, 0.25);
  };
}
