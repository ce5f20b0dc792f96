import { useFastText } from '../bridge/node/fast-text.js';

export * from '../index.js';

useFastText();
