import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { tokenize } from '../index.js';
import { findLanguage } from '../langs.js';
import { isSameFile } from './files.js';

/** Names the package of a Go file in a folder, as the Go command does. */
export async function defaultPackage(folder: string): Promise<string> {
  // GOPACKAGE is about the folder that go generate runs in.
  if (process.env.GOPACKAGE && isSameFile(folder, '.')) return process.env.GOPACKAGE;
  const go = await findLanguage('go')!.load();
  const words = (text: string) =>
    [...tokenize(go, text)].filter(({ type, text }) => text.trim() && !/^(?:comment|meta)/.test(type));
  for (const [name, text] of goFiles(folder)) {
    const [keyword, declared] = words(text);
    if (keyword?.text !== 'package' || !declared || /^\/\/go:build ignore\s*$/m.test(text)) continue;
    return name.endsWith('_test.go') ? declared.text.replace(/_test$/, '') : declared.text;
  }
  const name = basename(resolve(folder));
  const isKeyword = words(name)[0]?.type === 'keyword';
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name) && !isKeyword ? name : 'main';
}

function* goFiles(folder: string): Generator<[name: string, text: string]> {
  try {
    for (const name of readdirSync(folder).sort())
      if (/^[^._].*\.go$/.test(name)) yield [name, readFileSync(join(folder, name), 'utf8')];
  } catch {
    // Writing the file will report what is wrong with the folder.
  }
}
