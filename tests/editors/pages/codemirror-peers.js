// CodeMirror with its own languages.
import { cpp } from '@codemirror/lang-cpp';
import { css } from '@codemirror/lang-css';
import { go } from '@codemirror/lang-go';
import { html } from '@codemirror/lang-html';
import { java } from '@codemirror/lang-java';
import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { markdown } from '@codemirror/lang-markdown';
import { php } from '@codemirror/lang-php';
import { python } from '@codemirror/lang-python';
import { rust } from '@codemirror/lang-rust';
import { sql } from '@codemirror/lang-sql';
import { xml } from '@codemirror/lang-xml';
import { yaml } from '@codemirror/lang-yaml';
import './codemirror.js';

/** Those that our Markdown is given too. */
const inFences = { python, py: python, javascript, js: javascript, yaml, yml: yaml, html, go };

const own = {
  ...{ cpp, css, go, html, java, javascript, json, php, python, rust, sql, xml, yaml },
  markdown: () => markdown({ codeLanguages: (name) => inFences[name]?.().language }),
  jsx: () => javascript({ jsx: true }),
  typescript: () => javascript({ typescript: true }),
};

window.editor.openOwn = (name, text, options) => window.editor.open(own[name](), text, options);
