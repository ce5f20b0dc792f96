import { highlight } from 'munchlex/highlight';
import go from 'munchlex/langs/go';
import 'munchlex/themes/auto.css';

document.body.innerHTML = highlight(go, 'return 1');
