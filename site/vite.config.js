import { fileURLToPath } from 'node:url';
import { front } from './build/front.ts';
import { manual } from './build/manual.ts';
import { quickReference } from './build/reference.ts';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const quiet = { checks: { pluginTimings: false } };

export default {
  // Relative addresses let the site stand under any path.
  base: './',
  plugins: [front, manual, quickReference].map((plugin) => plugin(path('..'))),
  worker: { format: 'es', rolldownOptions: quiet },
  build: {
    target: 'es2022',
    // These have light-dark(), which the styles rely on.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    // The large chunks (the engine, Monaco, Graphviz, the peers) load on demand.
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
    rolldownOptions: { ...quiet, input: [path('index.html'), path('manual/index.html')] },
    license: { fileName: 'licenses.md' },
  },
};
