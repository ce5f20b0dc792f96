import { Lane } from './lane.js';
import type { EngineApi } from './worker.js';

export const engineLane = () =>
  new Lane<EngineApi>(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
