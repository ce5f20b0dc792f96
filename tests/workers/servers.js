// Starts the servers that tests/workers/requests.js describes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { goCommand, projectWith } from '../support/package.js';
import { bundleWorker, startWorker } from '../support/workerd.js';
import { BODY_LIMIT } from './requests.js';

export const sender = (origin) => (path, options) => fetch(origin + path, options);

export async function startApiWorker() {
  const project = await projectWith({
    'index.js': `
      import { compile } from 'munchlex/compiler';
      import go from 'munchlex/langs/go';
      import html from 'munchlex/langs/html';
      import json from 'munchlex/langs/json';
      import { createHandler } from 'munchlex/worker';
      export default createHandler({ langs: [json, go, html], compile, maxBodyBytes: ${BODY_LIMIT} });`,
  });
  return startWorker(await bundleWorker(project, 'index.js'));
}

export async function startServe(...flags) {
  const stdio = ['ignore', 'pipe', 'inherit'];
  const child = spawn(await goCommand(), ['serve', '--addr', '127.0.0.1:0', ...flags], { stdio });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  const origin = /^listening on (\S+)/.exec(line)[1];
  return { origin, stop: () => child.kill('SIGTERM') && exited };
}
