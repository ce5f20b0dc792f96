// Starts the servers that tests/workers/requests.js describes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { goCommand, projectWith } from '../support/package.js';
import { bundleWorker, startWorker } from '../support/workerd.js';
import { BODY_LIMIT } from './requests.js';

export const sender = (origin) => (path, options) => fetch(origin + path, options);

/** As `sender`, for thousands of requests: `fetch` would take more time than the server does. */
export function bulkSender(origin) {
  const agent = new Agent({ keepAlive: true });
  return async function send(path, { method, headers, body }) {
    const sent = request(origin + path, { agent, method, headers }).end(body);
    try {
      const [response] = await once(sent, 'response');
      // A server that has refused a body may close the connection on the rest of it.
      sent.on('error', () => {});
      const text = Buffer.concat(await response.toArray()).toString();
      const get = (name) => response.headers[name];
      return { status: response.statusCode, headers: { get }, text: () => text };
    } catch (error) {
      // On a busy machine, the server may close an idle connection just as it is used again.
      if (!sent.reusedSocket || sent.res) throw error;
      return send(path, { method, headers, body });
    }
  };
}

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
