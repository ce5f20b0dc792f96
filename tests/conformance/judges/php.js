// PHP's token_get_all, driven by its parser. The sample is Twig, from the system package php-twig.
import { fileURLToPath } from 'node:url';
import { filesUnder, spread } from '../files.js';
import { askProgram } from '../judge.js';

export const languages = ['php'];
export const programs = ['php'];
export const unit = 'bytes';

export const sample = () => spread(filesUnder('/usr/share/php/Twig', /\.php$/), 600_000);

export const judge = (files) =>
  askProgram('php', [fileURLToPath(new URL('php.php', import.meta.url))], files);
