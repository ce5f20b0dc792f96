import { Draft } from '../draft.js';
import { loadExample } from './examples.js';

export const loadPlaygroundDraft = async () => Draft.load('playground', await loadExample('template'));
