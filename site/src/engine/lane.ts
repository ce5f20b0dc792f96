// Calls into a Web Worker, so that the page stays alive whatever the work, and the work can be stopped.
import type { Diagnostic } from 'munchlex/compiler';

export type Answer<Value> = { value: Value } | { message: string; diagnostics?: readonly Diagnostic[] };

type Methods = Record<string, (...args: never[]) => unknown>;

/** Starting a worker again has a cost, so work that is no longer wanted gets this long to finish. */
const GRACE_MS = 500;

/** Runs one call at a time. A call that is overtaken or cancelled gives undefined. */
export class Lane<Api extends Methods> {
  #worker: Worker | undefined;
  #settle: ((answer: Answer<never> | undefined) => void) | undefined;
  #waiting: unknown;
  #busy = false;
  #grace: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly start: () => Worker) {}

  call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Answer<Awaited<ReturnType<Api[Name]>>> | undefined> {
    this.#settle?.(undefined);
    this.#waiting = { name, args };
    if (this.#busy) this.#grace ??= setTimeout(() => this.#restart(), GRACE_MS);
    else this.#send();
    return new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  cancel(): void {
    this.#settle?.(undefined);
    this.#waiting = undefined;
    if (this.#busy) this.#restart();
  }

  #restart(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#send();
  }

  #send(): void {
    clearTimeout(this.#grace);
    this.#grace = undefined;
    this.#busy = this.#waiting !== undefined;
    if (!this.#busy) return;
    this.#worker ??= this.#listenTo(this.start());
    this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
  }

  #listenTo(worker: Worker): Worker {
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      if (!this.#waiting) this.#settle?.(data);
      this.#send();
    };
    worker.onerror = (event) => {
      if (worker !== this.#worker) return;
      this.#settle?.({ message: event.message || 'A part of the page did not load. Check the connection.' });
      this.cancel();
    };
    return worker;
  }
}

/** The worker's side. */
export function serve(methods: Methods): void {
  self.onmessage = async ({ data }: MessageEvent<{ name: string; args: never[] }>) => {
    try {
      self.postMessage({ value: await methods[data.name]!(...data.args) });
    } catch (error) {
      const { message = `${error}`, diagnostics } = error as Error & { diagnostics?: Diagnostic[] };
      self.postMessage({ message: message.replace(/^munchlex: /, ''), diagnostics });
    }
  };
}
