import { useFastText } from '../bridge/node/fast-text.js';

export * from '../lexer.js';

useFastText();
