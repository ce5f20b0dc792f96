// Says who judges each language where its own tokenizer is missing or refuses a file.
// An opinion is `MODULE:NAME`: a file in opinions/, and its name for the language, or for the nearest that it has.

const treeSitter = Object.fromEntries([
  ...'clojure dart elixir elm gdscript gleam haskell hcl kotlin latex nix perl powershell r scala swift zig'
    .split(' ')
    .map((name) => [name, name]),
  ['csharp', 'c_sharp'],
  ['terraform', 'hcl'],
]);

// Shiki colours a fence only if its language is loaded.
const inFences = 'tsx+js+ts+json+yaml+toml+sh+python+go+ruby+php+css+html';

// The rest have the same name in Shiki and Pygments.
const pairs = {
  'angular-html': 'shiki pygments:html+ng2',
  apache: 'shiki pygments:apacheconf',
  asm: 'shiki pygments:nasm',
  astro: 'shiki prism:tsx',
  bicep: 'shiki prism',
  blade: 'shiki pygments:html',
  csv: 'shiki prism',
  dot: 'pygments:graphviz prism',
  dotenv: 'shiki pygments:bash',
  erb: 'shiki pygments:rhtml',
  fortran: 'shiki:fortran-free-form pygments',
  gleam: 'shiki pygments:rust',
  'go-template': 'shiki:handlebars pygments:html+handlebars',
  graphql: 'shiki prism',
  handlebars: 'shiki pygments:html+handlebars',
  hcl: 'shiki prism',
  heex: 'shiki:html pygments:rhtml',
  helm: 'shiki:yaml pygments:yaml+jinja',
  jinja: 'shiki pygments:html+jinja',
  json: 'shiki:jsonc pygments',
  json5: 'shiki prism',
  jsx: 'shiki prism',
  lex: '',
  log: 'shiki prism',
  markdown: `shiki:markdown+${inFences} pygments`,
  mdx: `shiki:mdx+${inFences} pygments:markdown`,
  mermaid: 'shiki prism',
  munch: '',
  mysql: 'shiki:sql pygments',
  plsql: 'shiki prism',
  prisma: 'shiki prism:clike',
  pycon: 'pygments highlightjs:python-repl',
  razor: 'shiki prism:cshtml',
  regexp: 'shiki prism:regex',
  shellsession: 'shiki pygments:console',
  sqlite: 'shiki:sql pygments:sql',
  svelte: 'shiki pygments:html',
  text: '',
  tsql: 'shiki:sql pygments',
  tsx: 'shiki prism',
  twig: 'shiki pygments:html+twig',
  typst: 'shiki prism:clike',
  vb: 'shiki pygments:vb.net',
  viml: 'shiki pygments:vim',
  vue: 'shiki pygments:html',
  'vue-html': 'shiki pygments:html',
  wasm: 'shiki pygments:wast',
  wgsl: 'shiki prism',
};

/** Two independent highlighters, or none if the language has no two. */
export function highlightersOf(language) {
  const opinions = (pairs[language] ?? 'shiki pygments').match(/\S+/g) ?? [];
  return opinions.map((opinion) => (opinion.includes(':') ? opinion : `${opinion}:${language}`));
}

/** A parser of the language, if one installs. */
export function parserOf(language) {
  if (language === 'go-template' || language === 'helm') return `go-template:${language}`;
  return treeSitter[language] && `tree-sitter:${treeSitter[language]}`;
}
