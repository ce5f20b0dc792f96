import type { Diagnostic } from '../../bridge/engine/diagnostics.js';

/** Why a request gets no answer. docs/http.md lists the codes. */
export class Refusal extends Error {
  readonly headers: Record<string, string> = {};

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly diagnostics?: readonly Diagnostic[],
  ) {
    super(message);
  }

  withHeader(name: string, value: string): this {
    this.headers[name] = value;
    return this;
  }

  toJSON(): object {
    return { error: this.message, code: this.code, diagnostics: this.diagnostics };
  }
}

export const badRequest = (message: string): Refusal => new Refusal(400, 'bad_request', message);

/** Any other error is the server's own. It goes to the log, since it might tell the client too much. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  console.error(error);
  return new Refusal(500, 'internal', 'the server failed');
}
