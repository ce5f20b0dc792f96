import { dark, highContrast, highContrastLight, light } from './style-data.js';
import type { Theme } from './theme.js';

/** The bundled themes. Each is also a stylesheet, `munchlex/themes/NAME.css`. */
export const themes: readonly Theme[] = [light, dark, highContrast, highContrastLight];
