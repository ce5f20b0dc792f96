// The build puts ../workerd/engine-module.ts in place of this file for Cloudflare Workers.
import { fromInlined } from './inlined.js';

export const engineModule = fromInlined(() => import('./engine-bytes.js'));
