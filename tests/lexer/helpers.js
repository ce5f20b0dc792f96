/** Describes the tokens that are left as "type:text=value", and then every error. */
export function rest(lexer) {
  const tokens = [...lexer].map(
    ({ type, text, value }) => `${type}:${text}${value === text ? '' : `=${value}`}`,
  );
  const errors = lexer.errors.map(({ file, line, col, message }) => `[${file}${line}:${col} ${message}]`);
  return [...tokens, ...errors].join(' ');
}

export const fields = ({ type, text, start, end, line, col }) => ({ type, text, start, end, line, col });
