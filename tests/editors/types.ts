// Only checked by the compiler: our few types for the editors must fit their real ones.
import { linter } from '@codemirror/lint';
import * as monaco from 'monaco-editor';
import { lintSource } from 'munchlex/codemirror';
import go from 'munchlex/langs/go';
import { register } from 'munchlex/monaco';

linter(lintSource(go));
register(monaco, go);
