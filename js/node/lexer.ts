import { useFastText } from './fast-text.js';

export * from '../lexer.js';

useFastText();
