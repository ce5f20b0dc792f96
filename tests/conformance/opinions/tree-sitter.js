// The parsers of tree-sitter. It refuses a file that has a syntax error.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packages } from '../files.js';

const folders = ['@cursorless/tree-sitter-wasms/out', '@vscode/tree-sitter-wasm/wasm'];

// The grammars name their nodes alike. The innermost node that is listed here decides.
const kindsOfNodes = [
  // Code in a string, and literals that are strings or not by taste.
  [
    /interpolat(ion|ed_expression|ed_identifier)|substitution|^template_(for|if|directive)|^(quoted_)?(atom|keyword)$|^(kwd_lit|null_literal|dis_expr|pod|cpp|pragma|shebang.*|(h|s)?path_expression|uri_expression|node_path|get_node|heredoc_(start|identifier|token|end)|(command_)?heredoc_token|data_section|eof_marker|glsl_content|quasiquote|quoted_word_list|generic_token|symbol_literal|preproc_.*)$/,
    'unjudged',
  ],
  [/comment$|^haddock$/, 'comment'],
  [
    /^(interpolated_|indented_|raw_|multi_?line_|line_|multi_line_|verbatim_|expandable_|command_)?(here_)?string(_literal|_lit|_expression|_constant_expr|_name)?$|^(str_lit|regex_lit|char(_lit|acter(_literal)?|_constant_expr|list)?|sigil|quoted_template|heredoc_(template|content)|(quoted|match|substitution)_regexp|transliteration_expression|regex_literal)$/,
    'string',
  ],
  [
    /^(number(_literal|_constant_expr)?|num_lit|numeric_lit|complex|(decimal_|hex_|bin_|oct_)?(integer|float|real|floating_point|long|unsigned)(_literal|_expression)?|(hex|bin|oct)_literal)$/,
    'number',
  ],
];

const codeInString = /variable|^(scalar|array|sub_expression|\w+_element_expression|\$\{?|\\\(|[)}])$/;

export async function judge(files, name) {
  const { Language, Parser } = await import('web-tree-sitter');
  await Parser.init();
  const paths = folders.map((folder) => join(packages, folder, `tree-sitter-${name}.wasm`));
  const parser = new Parser().setLanguage(await Language.load(paths.find(existsSync)));
  return files.map(({ text }) => {
    const tree = parser.parse(text);
    const spans = tree.rootNode.hasError ? null : spansOf(tree.rootNode, text);
    tree.delete();
    return spans;
  });
}

function spansOf(node, text, outer) {
  const { type, startIndex: start, endIndex: end } = node;
  let kind = node.isNamed ? kindsOfNodes.find(([pattern]) => pattern.test(type))?.[1] : undefined;
  if (outer === 'comment') return [];
  if (outer === 'string' && codeInString.test(type)) kind = 'unjudged';
  if (!outer && !node.isNamed && /^[@!]?[a-z]+[?!]?$/i.test(text.slice(start, end))) kind = 'keyword';
  const inner = node.children.flatMap((child) => spansOf(child, text, kind ?? outer));
  return kind ? [[kind, start, end], ...inner] : inner;
}
