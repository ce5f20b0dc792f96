// `munchlex/client`: the types of the grammar files that a bundler plugin lets a module import.

declare module '*.munch' {
  const grammar: import('munchlex').Grammar;
  export default grammar;
}

declare module '*.l' {
  const grammar: import('munchlex').Grammar;
  export default grammar;
}

declare module '*.jj' {
  const grammar: import('munchlex').Grammar;
  export default grammar;
}

declare module '*.mc' {
  const grammar: import('munchlex').Grammar;
  export default grammar;
}
