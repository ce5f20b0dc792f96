import { useFastText } from './fast-text.js';

export * from '../index.js';

useFastText();
