// Ruby's own lexer, driven by its parser.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { filesUnder, spread } from '../files.js';
import { askProgram } from '../judge.js';

export const languages = ['ruby'];
export const programs = ['ruby'];
export const unit = 'bytes';

export function sample() {
  const library = execFileSync('ruby', ['-e', 'print RbConfig::CONFIG["rubylibdir"]'], { encoding: 'utf8' });
  return spread(filesUnder(library, /\.rb$/), 600_000);
}

export const judge = (files) =>
  askProgram('ruby', [fileURLToPath(new URL('ripper.rb', import.meta.url))], files);
