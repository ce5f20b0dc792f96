# The program behind pygments.js.
import json
import sys

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, String

# The first that holds a token's type decides.
KINDS = [
    ("unjudged", [Error, Comment.Preproc, Comment.PreprocFile, String.Symbol, String.Interpol, String.Doc]),
    ("unjudged", [Keyword.Type, Keyword.Constant, Keyword.Pseudo, Name.Builtin.Pseudo]),
    ("comment", [Comment]),
    ("string", [String]),
    ("number", [Number]),
    ("keyword", [Keyword, Operator.Word]),
]


def spans(lexer, text):
    """Gives None if the lexer changed the text. Some lexers' own offsets are wrong, so lengths are added up."""
    found, offset = [], 0
    text = text.replace("\r\n", " \n").removesuffix("\n") + "\n"
    for _, token, value in lexer.get_tokens_unprocessed(text):
        if not text.startswith(value, offset):
            return None
        kind = next((kind for kind, types in KINDS if any(token in t for t in types)), None)
        if kind:
            found.append([kind, offset, offset + len(value)])
        offset += len(value)
    return found + [["unjudged", offset, len(text)]]


plain = get_lexer_by_name(sys.argv[1])
inline = get_lexer_by_name(sys.argv[1], startinline=True)  # for PHP without its opening tag
json.dump([spans(plain if "<?" in text else inline, text) for text in json.load(sys.stdin)], sys.stdout)
