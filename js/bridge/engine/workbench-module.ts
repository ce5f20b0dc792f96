// The build puts workerd/workbench-module.ts in place of this file for Cloudflare Workers.
import { fromInlined } from './inlined.js';

export const workbenchModule = fromInlined(() => import('./workbench-bytes.js'));
