// workerd takes any function that a Worker exports for a class, and serves it only if it extends WorkerEntrypoint.
import type { asEntrypoint as portable } from './entrypoint.js';

// A bundler leaves alone an import that has a catch, so one that has not been told of this module needs no set-up.
const host = await import('cloudflare:workers').catch(() => undefined);

export const asEntrypoint: typeof portable = (respond) => {
  const base = host?.WorkerEntrypoint ?? Object;
  function handler(...args: [Request]): Promise<Response> {
    return new.target ? Reflect.construct(base, args, new.target) : respond(args[0]);
  }
  Object.setPrototypeOf(handler, base);
  Object.setPrototypeOf(Object.assign(handler.prototype, { fetch: respond }), base.prototype);
  return Object.assign(handler, { fetch: respond });
};

let started = false;

/** Start-up has a CPU allowance of its own. A Worker that makes a handler for each request pays only once. */
export function atStartUp(work: () => void): void {
  if (!started) work();
  started = true;
}
