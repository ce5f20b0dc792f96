// The views' tests run in one process, so that the site is built once.
import './playground.js';
import './automata.js';
import './highlighting.js';
import './shell.js';
import './manual.js';
import './front.js';
import './authoring.js';
