// Makes far more grammars in one task than a browser has room for WebAssembly memories.
import { load, tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';

globalThis.useMany = async (count) => {
  const { table } = await compile('a+ -> a');
  const kept = Array.from({ length: count }, () => load(table));
  let tokens = kept.reduce((sum, grammar) => sum + tokenize(grammar, 'aa').length, 0);
  for (let i = 0; i < count / 10; i++) tokens += tokenize(await compile(`a+ -> t${i}`), 'aa').length;
  return tokens;
};
