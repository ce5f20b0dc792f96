// Builds the package and the site, and serves the site on loopback. PORT picks the port.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { fail, fromRoot, install, run } from './lib.js';

const { PORT, DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION, CI } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) <= 65535))
  fail(`PORT must be a number up to 65535, not ${PORT}`);

install('site');
run(process.execPath, ['scripts/build.js']);

const vite = await import(pathToFileURL(createRequire(fromRoot('site/package.json')).resolve('vite')));
const site = { root: fromRoot('site'), logLevel: 'warn' };
await vite.build(site);

const hasDisplay = ['darwin', 'win32'].includes(process.platform)
  ? !SSH_CONNECTION
  : DISPLAY || WAYLAND_DISPLAY;
const playground = '/#/playground';
const preview = {
  host: '127.0.0.1',
  port: PORT ? Number(PORT) : undefined,
  strictPort: Boolean(PORT),
  open: Boolean(process.stdout.isTTY && hasDisplay && !CI) && playground,
};
const server = await vite
  .preview({ ...site, preview })
  .catch((error) => fail(`Cannot serve the site: ${error.message}`));
console.log(`The playground is at http://127.0.0.1:${server.httpServer.address().port}${playground}`);
