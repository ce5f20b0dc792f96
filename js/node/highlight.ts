import { useFastText } from './fast-text.js';

export * from '../highlight.js';

useFastText();
