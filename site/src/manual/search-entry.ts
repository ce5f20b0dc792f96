/** One section of a page, as the build writes it to manual/search.json. */
export interface SearchEntry {
  /** Its address, from the site's root. */
  id: string;
  page: string;
  heading: string;
  text: string;
}
