import { findLanguage } from 'munchlex/langs';
import { sampleOf } from '../samples.js';
import calculatorJavaCC from './examples/calculator.jj?raw';
import calculatorLex from './examples/calculator.l?raw';
import calculatorInput from './examples/calculator.txt?raw';
import indentGrammar from './examples/indent.munch?raw';
import indentInput from './examples/indent.txt?raw';
import templateGrammar from './examples/template.munch?raw';
import templateInput from './examples/template.txt?raw';

export type Fields = {
  /** The example that the grammar still is, or '' once it has been edited. */
  example: string;
  syntax: string;
  grammar: string;
  input: string;
};

export const examples = [
  {
    example: 'template',
    label: 'Templates and modes',
    syntax: 'munch',
    grammar: templateGrammar,
    input: templateInput,
  },
  {
    example: 'indent',
    label: 'Indentation and here-documents',
    syntax: 'munch',
    grammar: indentGrammar,
    input: indentInput,
  },
  {
    example: 'calculator.l',
    label: 'A lex file',
    syntax: 'flex',
    grammar: calculatorLex,
    input: calculatorInput,
  },
  {
    example: 'calculator.jj',
    label: 'A JavaCC file',
    syntax: 'javacc',
    grammar: calculatorJavaCC,
    input: calculatorInput,
  },
];

/** The name is an example's, or a bundled language's. */
export async function loadExample(example: string): Promise<Fields> {
  const language = findLanguage(example);
  const own = examples.find((known) => known.example === example);
  if (own || !language) {
    const { label: _, ...fields } = own ?? examples[0]!;
    return fields;
  }
  return { example, syntax: 'munch', grammar: await language.source(), input: await sampleOf(example) };
}
