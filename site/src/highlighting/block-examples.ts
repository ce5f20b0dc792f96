import type { Fields } from './surface.js';

const config = `import { defineConfig } from 'vite';

export default defineConfig({
  base: '/',
  base: '/docs/',
  server: { port: 3000 },
});
`;

const notations = `def total(items):
    result = 0  # [!code --]
    result = 0.0  # [!code ++]
    # [!code highlight:2]
    for item in items:
        result += item.price
    return "# [!code ++] is only text here"
`;

const focus = `fn main() {
    let names = ["Ada", "Alan"];
    for name in names { // [!code focus:3]
        println!("Hello, {name}");
    }
}
`;

const diff = `  .card {
-   margin: 0 8px;
+   margin-inline: 8px;
  }
`;

const session = `$ npm install munchlex
added 1 package
$ npx munchlex build calc.munch \\
    -o calc.js
`;

export const examples: { label: string; fields: Partial<Fields> }[] = [
  {
    label: 'Title, marks and words',
    fields: {
      language: 'javascript',
      text: config,
      info: 'title="vite.config.js" del={4} ins={5} "port: 3000" showLineNumbers',
    },
  },
  { label: 'Notations in comments', fields: { language: 'python', text: notations, info: '[total.py]' } },
  { label: 'Focus', fields: { language: 'rust', text: focus, info: 'linenums="40"' } },
  { label: 'A diff in a language', fields: { language: 'css', text: diff, info: 'diff lang="css"' } },
  { label: 'Copy only the commands', fields: { language: 'shell', text: session, info: 'title="Terminal"' } },
];
