import { instance } from '@viz-js/viz';
import { serve } from '../engine/lane.js';

const graphviz = instance();

// Graphviz knows Courier's widths, and the page's monospaced font has the same.
const font = { fontname: 'Courier', fontsize: 13 };

const api = {
  async layOut(dot: string): Promise<string> {
    return (await graphviz).renderString(dot, {
      format: 'svg',
      graphAttributes: { bgcolor: 'transparent', nodesep: 0.3, ranksep: 0.28, pad: 0.15 },
      nodeAttributes: { ...font, width: 0.45, height: 0.45, margin: '0.08,0.04' },
      edgeAttributes: { ...font, arrowsize: 0.65 },
    });
  },
};

export type LayoutApi = typeof api;

serve(api);
