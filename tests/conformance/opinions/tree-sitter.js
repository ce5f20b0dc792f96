// The parsers of tree-sitter. It refuses a file that has a syntax error.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packages } from '../files.js';

const folders = ['@cursorless/tree-sitter-wasms/out', '@vscode/tree-sitter-wasm/wasm'];

const anyOf = (patterns) => new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);

// The names that the grammars give their nodes. The innermost node that is listed here decides.
const kindsOfNodes = Object.entries({
  // Code in a string, and text that is a string, a comment or a number only by taste.
  unjudged: anyOf(`
    .*interpolat(ion|ed_expression|ed_identifier).* .*substitution template_(for|if|directive).* (quoted_)?(atom|keyword)
    kwd_lit null_literal symbol_literal dis_expr cpp pragma preproc_.* shebang.* [hs]?path_expression uri_expression
    node_path get_node heredoc_(start|identifier|initializer|.*_identifier) pod_statement data_not_for_compiler version
    glsl_content quasiquote generic_token`),
  comment: anyOf('.*comments? haddock'),
  string: anyOf(`
    (interpolated_|indented_|raw_|multi_?line_|line_|verbatim_|expandable_)?(here_)?string(_literal|_expression|_name)?
    string_(lit|constant_expr|.*_quoted) str_lit regex_(lit|literal|pattern_qr) char(_lit|_constant_expr|list)?
    character(_literal)? sigil quoted_template heredoc_(template|body_statement) (command_qx|backtick)_quoted word_list_qw
    pattern_matcher(_m)? substitution_pattern_s transliteration_tr_or_y`),
  number: anyOf(`
    number(_literal|_constant_expr)? num_lit numeric_lit complex scientific_notation hexadecimal octal (hex|bin|oct)_literal
    (decimal_|hex_|hexadecimal_|bin_|oct_)?(integer|float|real|floating_point|long|unsigned)(_literal|_expression)?`),
});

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
  let kind = node.isNamed ? kindsOfNodes.find(([, pattern]) => pattern.test(type))?.[0] : undefined;
  if (outer === 'comment') return [];
  if (outer === 'string' && codeInString.test(type)) kind = 'unjudged';
  if (!outer && !node.isNamed && /^[@!]?[a-z]+[?!]?$/i.test(text.slice(start, end))) kind = 'keyword';
  const inner = node.children.flatMap((child) => spansOf(child, text, kind ?? outer));
  return kind ? [[kind, start, end], ...inner] : inner;
}
