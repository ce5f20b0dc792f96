// Python's own tokenize module, with its parser to find the soft keywords.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { filesUnder, spread } from '../files.js';
import { askProgram } from '../judge.js';

export const languages = ['python'];
export const programs = ['python3'];
export const unit = 'codepoints';

export function sample() {
  const library = execFileSync('python3', ['-c', 'import sysconfig; print(sysconfig.get_path("stdlib"))'], {
    encoding: 'utf8',
  });
  return spread(filesUnder(library.trim(), /^(?!.*\/(test|tests|site-packages)\/).*\.py$/), 1_000_000);
}

export const judge = (files) =>
  askProgram(
    'python3',
    ['-W', 'ignore', fileURLToPath(new URL('python-tokenize.py', import.meta.url))],
    files,
  );
