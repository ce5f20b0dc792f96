import './fast-text.js';

export * from '../highlight.js';
