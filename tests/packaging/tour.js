/** A program that needs both WebAssembly modules, and a language that is loaded on demand. */
export const tour = `
import { tokenize } from 'munchlex';
import { compile } from 'munchlex/compiler';
import { highlight } from 'munchlex/highlight';
import go from 'munchlex/langs/go';

const types = (grammar, text) => [...tokenize(grammar, text)].map(({ type }) => type).join();
const own = await compile('extends json\\n"π" -> pi');
console.log(types(go, 'x+1'), types(own, 'π[]'), highlight(go, '1', { wrapper: false }));
`;

export const tourOutput = 'name,operator,number pi,punctuation,punctuation <span class="n">1</span>';
