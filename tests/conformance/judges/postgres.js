// PostgreSQL's scanner, through the libpg-query package. The sample is from the system package postgresql.
import { filesUnder, spread } from '../files.js';

export const languages = ['sql'];
export const unit = 'bytes';

export const sample = () => spread(filesUnder('/usr/share/postgresql', /\.sql$/), 400_000);

// Reserved by the standard or by other databases, but plain names in PostgreSQL.
const reservedElsewhere = /^(blob|clob|date|exception|exec|loop|top|unsigned)$/i;

function kindOf({ text, tokenName, keywordName }, previous) {
  if (tokenName.endsWith('_COMMENT')) return 'comment';
  if (tokenName === 'ICONST' || tokenName === 'FCONST') return 'number';
  if (tokenName === 'SCONST' || /^(b|x|u&)'/i.test(text)) return 'string';
  if (previous?.text === '.') return null;
  if (keywordName === 'RESERVED_KEYWORD') return 'keyword';
  // Only the parser knows whether any other keyword acts as one.
  return keywordName !== 'NO_KEYWORD' || reservedElsewhere.test(text) ? 'unjudged' : null;
}

export async function judge(files) {
  const { loadModule, scanSync } = await import('libpg-query');
  await loadModule();
  return files.map(({ text }) => {
    // Commands of the psql client never reach the server.
    const statements = text.replace(/^\\[a-z].*/gm, (line) => ' '.repeat(Buffer.byteLength(line)));
    let tokens;
    try {
      ({ tokens } = scanSync(statements));
    } catch {
      return null;
    }
    return tokens
      .map((token, index) => [kindOf(token, tokens[index - 1]), token.start, token.end])
      .filter(([kind]) => kind);
  });
}
