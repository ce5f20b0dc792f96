import { useFastText } from '../bridge/node/fast-text.js';

export * from '../highlight.js';

useFastText();
