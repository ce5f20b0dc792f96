declare module 'cloudflare:workers' {
  export class WorkerEntrypoint {}
}
