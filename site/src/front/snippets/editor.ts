import { linter } from '@codemirror/lint';
import { language, lintSource } from 'munchlex/codemirror';
import calc from './calc.munch';

export const extensions = [language(calc), linter(lintSource(calc))];
