import { Engine } from './engine.js';
import { workbenchModule } from './workbench-module.js';

/** The engine with what only authors and students need, which would make engine.wasm a quarter larger. */
export const workbench = new Engine(workbenchModule);
