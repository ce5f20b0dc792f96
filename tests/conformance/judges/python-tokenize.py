"""The program behind python-tokenize.js."""

import ast
import io
import itertools
import json
import keyword
import re
import sys
import tokenize

KINDS = {"COMMENT": "comment", "STRING": "string", "NUMBER": "number"}
KINDS.update({f"{p}STRING_{piece}": "string" for p in "FT" for piece in ("START", "MIDDLE", "END")})


def soft_keywords(tree, tokens):
    """The places of `match`, `case` and `type` where they start a statement or a clause."""
    places = set()
    cases = [t.start for t in tokens if t.string == "case" and not t.line[: t.start[1]].strip()]
    for node in ast.walk(tree):
        if type(node).__name__ in ("Match", "TypeAlias"):
            places.add((node.lineno, node.col_offset))
        if type(node).__name__ == "match_case":
            places.add(max(p for p in cases if p < (node.pattern.lineno, node.pattern.col_offset)))
    return places


def spans(text):
    """Returns None for a text that is not Python."""
    lines = io.StringIO(text, newline="").readlines()
    try:
        tree = ast.parse(text)
        tokens = list(tokenize.generate_tokens(iter(lines).__next__))
    except (SyntaxError, ValueError, RecursionError, tokenize.TokenError):
        return None
    soft = soft_keywords(tree, tokens)
    starts = [0, 0, *itertools.accumulate(map(len, lines))]
    found = []
    for token, following in zip(tokens, tokens[1:]):
        name = tokenize.tok_name[token.type]
        is_keyword = name == "NAME" and (keyword.iskeyword(token.string) or token.start in soft)
        kind = "keyword" if is_keyword else KINDS.get(name)
        if kind is None:
            continue
        # The piece before a doubled brace leaves out the second brace.
        last = following.start if name.endswith("MIDDLE") else token.end
        start, end = starts[token.start[0]] + token.start[1], starts[last[0]] + last[1]
        if end > start:
            found.append([kind, start, end])
        # Before 3.12 an f-string is one token, which says nothing about the code in its fields.
        if name == "STRING" and re.match("r?f", token.string, re.I) and "{" in token.string:
            found.append(["unjudged", start + token.string.index("{"), start + token.string.rindex("}") + 1])
    return found


if __name__ == "__main__":
    json.dump([spans(text) for text in json.load(sys.stdin.buffer)], sys.stdout)
