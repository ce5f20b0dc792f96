// As a Web Worker, it answers with what each part makes of a text.
import { compile } from 'munchlex/compiler';
import { TokenDocument } from 'munchlex/document';
import { highlight } from 'munchlex/highlight';
import { tokenTransform } from 'munchlex/stream';

self.onmessage = async ({ data: { grammar, source, text } }) => {
  const doc = new TokenDocument(grammar, text.slice(1));
  doc.edit(0, 0, text[0]);
  const streamed = [];
  for await (const tokens of new Blob([text]).stream().pipeThrough(tokenTransform(grammar)))
    streamed.push(...tokens);
  self.postMessage({ edited: doc.tokens(), streamed, html: highlight(await compile(source), text) });
};
