import { Draft } from '../draft.js';
import { type Fields, loadExample } from './examples.js';

let draft: Promise<Draft<Fields>> | undefined;

/** The other views get the playground's own draft, and so see its edits even where nothing can be stored. */
export function loadPlaygroundDraft(): Promise<Draft<Fields>> {
  draft ??= loadExample('template').then((defaults) => Draft.load('playground', defaults));
  return draft;
}
