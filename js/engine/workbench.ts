import { workbenchModule } from '../workbench-module.js';
import { Engine } from './engine.js';

/** The engine with what only authors and students need, which would make engine.wasm a quarter larger. */
export const workbench = new Engine(workbenchModule);
