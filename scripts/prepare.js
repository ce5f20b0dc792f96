// The steps that make, once, what many suites use. tests/support/package.js finds the results through `env`.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fromRoot, shareGoCache } from './lib.js';

/** With `packed: false` there is no tarball, and a suite that needs one makes its own. */
export function prepare({ packed = true } = {}) {
  shareGoCache();
  const folder = (...parts) => fromRoot('.cache/prepared', ...parts);
  const build = { name: 'build', command: [process.execPath, 'scripts/build.js'] };
  const command = {
    name: 'go install',
    command: ['go', 'install', './cmd/munchlex'],
    env: { GOBIN: folder('bin') },
  };
  const env = { MUNCHLEX_COMMAND: folder('bin/munchlex') };
  if (!packed) return { build, steps: [build, command], env };

  const { name, version } = JSON.parse(readFileSync(fromRoot('package.json')));
  const [tarball, project] = [folder(`${name}-${version}.tgz`), folder('project')];
  rmSync(project, { recursive: true, force: true });
  mkdirSync(project, { recursive: true });
  writeFileSync(folder('project/package.json'), '{ "private": true, "type": "module" }');
  const pack = {
    name: 'npm pack',
    command: ['npm', 'pack', '--ignore-scripts', '--pack-destination', folder()],
    after: [build],
    quiet: true,
  };
  const install = {
    name: 'npm install of the tarball',
    command: ['npm', 'install', '--offline', '--prefix', project, tarball],
    after: [pack],
    quiet: true,
  };
  return {
    build,
    steps: [build, command, pack, install],
    env: { ...env, MUNCHLEX_TARBALL: tarball, MUNCHLEX_PROJECT: project },
  };
}
