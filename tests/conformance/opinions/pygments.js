// Pygments, from the system package python3-pygments, which only the system's own Python can import.
import { fileURLToPath } from 'node:url';
import { askProgram } from '../judge.js';

export const unit = 'codepoints';

const program = fileURLToPath(new URL('pygments-kinds.py', import.meta.url));

export const judge = (files, name) => askProgram('/usr/bin/python3', [program, name], files);
