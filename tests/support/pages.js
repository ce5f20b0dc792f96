// Bundles scripts for a browser, and serves them on loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const contentTypes = { '.js': 'text/javascript', '.css': 'text/css' };

/**
 * For each script NAME.js, `/NAME` is a page that runs it, with any styles that it imports.
 * `?policy=…` gives the page a content security policy. `alias` puts one package in the place of another.
 */
export async function servePages(scripts, alias = {}) {
  const { outputFiles } = await build({
    entryPoints: scripts,
    entryNames: '[name]',
    outdir: 'pages',
    write: false,
    bundle: true,
    format: 'esm',
    loader: { '.ttf': 'dataurl' },
    alias,
    // An alias is looked for from here.
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    logLevel: 'error',
  });
  const files = new Map(outputFiles.map(({ path, contents }) => [`/${basename(path)}`, contents]));
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (files.has(pathname)) {
      response.writeHead(200, { 'content-type': contentTypes[extname(pathname)] }).end(files.get(pathname));
    } else if (files.has(`${pathname}.js`)) {
      if (searchParams.has('policy'))
        response.setHeader('content-security-policy', searchParams.get('policy'));
      const styles = files.has(`${pathname}.css`) ? `<link rel="stylesheet" href="${pathname}.css">` : '';
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
      response.end(`<!doctype html>${styles}<body><script type="module" src="${pathname}.js"></script>`);
    } else {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
