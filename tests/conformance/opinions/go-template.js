// Go's own text/template/parse, on what is inside actions. It refuses a file that has a syntax error.
import { fileURLToPath } from 'node:url';
import { askProgram, inUtf16 } from '../judge.js';

// Its tree does not say where keywords, the names of templates and the marks around comments are.
const unplaced =
  /\b(define|template|block)\s+"[^"]*"|\{\{[- ]*(?=\/\*)|(?<=\*\/)[- ]*\}\}|(?<=\{\{[-\s]*(else\s+)?)(if|else|end|range|with|break|continue)\b|\b(and|or|not|nil|true|false)\b/g;

export function judge(files) {
  const program = fileURLToPath(new URL('go-template.go', import.meta.url));
  return askProgram('go', ['run', program], files).map((spans, index) => {
    const { text } = files[index];
    const unjudged = [...text.matchAll(unplaced)].map((found) => [
      'unjudged',
      found.index,
      found.index + found[0].length,
    ]);
    return spans && [...unjudged, ...inUtf16(spans, text, 'bytes')];
  });
}
