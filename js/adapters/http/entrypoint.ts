// The build puts workerd-entrypoint.ts in place of this file for Cloudflare Workers.

type Respond = (request: Request) => Promise<Response>;

/** A fetch handler. It is also an object with a `fetch`, so that it can be a Worker's default export. */
export type Handler = Respond & { fetch: Respond };

export const asEntrypoint = (respond: Respond): Handler => Object.assign(respond, { fetch: respond });

/** Does work ahead of time, on a host where that pays. */
export function atStartUp(_work: () => void): void {}
