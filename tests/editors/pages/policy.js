// Tries each part, and keeps what it says.
import { tokenize } from 'munchlex';
import { language } from 'munchlex/codemirror';
import { compile } from 'munchlex/compiler';
import { TokenDocument } from 'munchlex/document';
import { highlight } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import { register } from 'munchlex/monaco';
import { TokenStream } from 'munchlex/stream';

const ignore = () => {};
const monaco = {
  languages: { register: ignore, setTokensProvider: ignore, setLanguageConfiguration: ignore },
};
const attempts = [
  () => tokenize(go, 'a'),
  () => highlight(go, 'a'),
  () => compile('a -> name'),
  () => new TokenDocument(go, 'a'),
  () => new TokenStream(go).write('a'),
  () => language(go),
  () => register(monaco, go),
];

window.outcomes = Promise.all(
  attempts.map(async (attempt) => {
    try {
      await attempt();
      return 'fine';
    } catch (error) {
      return error.message;
    }
  }),
);
