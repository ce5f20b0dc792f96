// The shell: it loads each view when the address first names it, and keeps it afterwards.
// An address that names none shows the front page.
import 'virtual:code.css';
import { h, messageOf } from './dom.js';
import { schemeButton } from './scheme.js';
import { readLink } from './share.js';
import { toast } from './toast.js';
import type { View } from './view.js';

const loaders = new Map<string, () => Promise<{ createView(): Promise<View> }>>([
  ['playground', () => import('./playground/view.js')],
  ['automata', () => import('./automata/view.js')],
  ['highlighting', () => import('./highlighting/view.js')],
]);

const main = document.querySelector('main')!;
const front = main.querySelector<HTMLElement>('.front')!;
let isFrontLive = false;
const views = new Map<string, Promise<View>>();
let visits = 0;

function markCurrent(name: string): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('.masthead nav a')) {
    link.ariaCurrent = link.hash === `#/${name}` ? 'page' : null;
    if (link.ariaCurrent) document.title = `${link.textContent} · munchlex`;
  }
}

async function openLink(view: View, name: string, packed: string): Promise<void> {
  // From here on the draft has the content, so a reload keeps later edits.
  history.replaceState(null, '', `#/${name}`);
  try {
    view.open(await readLink(packed));
  } catch {
    toast('This link is damaged or cut short, so it was not opened.');
  }
}

function showFront(): void {
  markCurrent('');
  document.title = 'munchlex';
  if (!front.isConnected) main.replaceChildren(front);
  if (isFrontLive) return;
  isFrontLive = true;
  import('./front/live.js')
    .then(({ enliven }) => enliven(front))
    .catch((error) => toast(`The live code did not load: ${messageOf(error)}`));
}

async function route(): Promise<void> {
  const visit = ++visits;
  const isView = /^#\/./.test(location.hash);
  document.documentElement.classList.toggle('in-view', isView);
  if (!isView) return showFront();
  const [wanted = '', packed] = location.hash.slice('#/'.length).split('?');
  const name = loaders.has(wanted) ? wanted : 'playground';
  markCurrent(name);
  const isNew = !views.has(name);
  if (isNew) {
    main.replaceChildren(h('p', { class: 'empty' }, 'Loading…'));
    views.set(
      name,
      loaders.get(name)!().then((module) => module.createView()),
    );
  }
  try {
    const view = await views.get(name)!;
    if (visit !== visits) return;
    if (!view.element.isConnected) {
      main.replaceChildren(view.element);
      scrollTo(0, 0);
      if (!isNew && !packed) view.resume();
    }
    if (packed) await openLink(view, name, packed);
  } catch (error) {
    views.delete(name);
    if (visit !== visits) return;
    main.replaceChildren(
      h('p', { class: 'empty', role: 'alert' }, `This view did not load: ${messageOf(error)}`),
    );
  }
}

document.querySelector('.masthead')!.append(schemeButton());
addEventListener('hashchange', route);
route();
