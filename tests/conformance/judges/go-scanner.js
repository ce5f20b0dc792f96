// Go's own go/scanner.
import { fileURLToPath } from 'node:url';
import { goSource } from '../../support/system.js';
import { filesUnder, spread } from '../files.js';
import { askProgram } from '../judge.js';

export const languages = ['go'];
export const programs = ['go'];
export const unit = 'bytes';

export const sample = () => spread(filesUnder(goSource(), /^(?!.*testdata).*\.go$/), 2_000_000);

export const judge = (files) =>
  askProgram('go', ['run', fileURLToPath(new URL('go-scanner.go', import.meta.url))], files);
