import * as monaco from 'oldest-monaco-editor/esm/vs/editor/editor.api.js';
import 'oldest-monaco-editor/esm/vs/editor/browser/coreCommands.js';
import 'oldest-monaco-editor/esm/vs/editor/contrib/bracketMatching/browser/bracketMatching.js';
import 'oldest-monaco-editor/esm/vs/editor/contrib/comment/browser/comment.js';
import 'oldest-monaco-editor/esm/vs/editor/contrib/indentation/browser/indentation.js';
import 'oldest-monaco-editor/esm/vs/editor/contrib/folding/browser/folding.js';
import 'oldest-monaco-editor/esm/vs/editor/contrib/suggest/browser/suggestController.js';
import 'oldest-monaco-editor/esm/vs/basic-languages/python/python.contribution.js';
import { driverOf } from './monaco-page.js';

window.editor = driverOf(monaco, false);
