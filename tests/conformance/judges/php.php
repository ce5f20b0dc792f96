<?php
// Reads a JSON array of PHP files, and prints the spans of each. See ../judge.js.

function kindOf(PhpToken $token): ?string
{
    return match (true) {
        $token->is([T_COMMENT, T_DOC_COMMENT]) => 'comment',
        $token->is([T_LNUMBER, T_DNUMBER, T_NUM_STRING]) => 'number',
        $token->is([T_CONSTANT_ENCAPSED_STRING, T_ENCAPSED_AND_WHITESPACE, T_START_HEREDOC, T_END_HEREDOC, ord('"'), ord('`')]) => 'string',
        // HTML has a judge of its own, and a cast is one token with its parentheses.
        $token->is(T_INLINE_HTML), str_ends_with($token->getTokenName(), '_CAST') => 'unjudged',
        $token->is([T_STRING, T_STRING_VARNAME, T_NAME_QUALIFIED]) => null,
        $token->is(T_NAME_RELATIVE) => 'unjudged',
        default => preg_match('/^[a-z_]/i', $token->text) ? 'keyword' : null,
    };
}

function spansOf(string $text): ?array
{
    try {
        $tokens = PhpToken::tokenize($text, TOKEN_PARSE);
    } catch (CompileError) {
        return null;
    }
    $spans = [];
    $inString = false;
    foreach ($tokens as $index => $token) {
        $kind = kindOf($token);
        $before = $tokens[$index - 1] ?? $token;
        if ($token->is([ord('"'), ord('`'), T_START_HEREDOC, T_END_HEREDOC])) {
            $inString = !$inString;
        } elseif ($inString && $token->is(T_STRING) && $before->is('[')) {
            $kind = 'unjudged'; // the key of "$a[key]" is a string, but that of "{$a[KEY]}" is not
        } elseif ($before->is(T_DOUBLE_COLON) && $token->text === 'class') {
            $kind = 'keyword';
        }
        if ($kind) {
            $spans[] = [$kind, $token->pos, $token->pos + strlen($token->text)];
        }
    }
    return $spans;
}

ini_set('memory_limit', '1G');
error_reporting(E_ERROR);
echo json_encode(array_map('spansOf', json_decode(stream_get_contents(STDIN))));
