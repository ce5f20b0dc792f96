import './fast-text.js';

export * from '../index.js';
