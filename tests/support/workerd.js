// Runs a Worker in real workerd, bundled by wrangler as it would be for a deployment.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fetch, Miniflare } from 'miniflare';
import { folderWith, run, tool } from './package.js';

const compatibilityDate = '2026-04-01';

/** The environment in which wrangler stays off the network, and out of the user's own settings. */
export const offline = () => ({
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true', // the banner asks for the newest version
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  XDG_CONFIG_HOME: folderWith(),
});

/** Gives the folder of what wrangler would upload. With no `main`, the project's own wrangler file applies. */
export async function bundleWorker(project, main) {
  const folder = folderWith();
  const flags = main ? [main, '--name', 'test', '--compatibility-date', compatibilityDate] : [];
  await run(project, [tool('wrangler'), 'deploy', ...flags, '--dry-run', '--outdir', folder], offline());
  return folder;
}

function childWorkerds() {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,comm='], { encoding: 'utf8' }).trim().split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, parent, name]) => +parent === process.pid && name.endsWith('workerd'))
    .map(([pid]) => +pid);
}

/** Measures a Worker's heap and buffers, after a snapshot has made it collect its garbage. */
async function liveBytes(miniflare) {
  const { host } = await miniflare.getInspectorURL();
  const { webSocket } = await fetch(`http://${host}/core:user:`, { headers: { upgrade: 'websocket' } });
  webSocket.accept();
  const ask = (id, method) =>
    new Promise((resolve) => {
      webSocket.addEventListener(
        'message',
        ({ data }) => data.startsWith(`{"id":${id},`) && resolve(JSON.parse(data)),
      );
      webSocket.send(JSON.stringify({ id, method }));
    });
  await ask(1, 'HeapProfiler.takeHeapSnapshot');
  const { result } = await ask(2, 'Runtime.getHeapUsage');
  webSocket.close();
  return result.usedSize + result.backingStorageSize;
}

/** Starts a bundle. Its URL leads straight to the Worker, past Miniflare's own. */
export async function startWorker(folder) {
  const ofType = (ending, type) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(ending))
      .map((name) => ({ type, path: join(folder, name) }));
  const earlier = childWorkerds();
  const miniflare = new Miniflare({
    modules: [...ofType('.js', 'ESModule'), ...ofType('.wasm', 'CompiledWasm')],
    modulesRoot: folder,
    compatibilityDate,
    cf: false,
    host: '127.0.0.1',
    inspectorPort: 0,
    unsafeDirectSockets: [{ host: '127.0.0.1' }],
  });
  const { origin } = await miniflare.unsafeGetDirectURL();
  const pid = childWorkerds().find((id) => !earlier.includes(id));
  return { origin, pid, liveBytes: () => liveBytes(miniflare), stop: () => miniflare.dispose() };
}
