declare module 'virtual:reference' {
  const vocabulary: import('./vocabulary.js').Vocabulary;
  export default vocabulary;
}
