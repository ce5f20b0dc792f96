import { iconButton, scroller } from '../controls.js';
import { fill, h } from '../dom.js';
import { Lane } from '../engine/lane.js';
import type { LayoutApi } from './layout-worker.js';
import { hueOf, type Scene } from './scene.js';

/** A drawing is fitted to its pane within these bounds, and scrolls past them. */
const LEAST_SCALE = 0.75;
const MOST_SCALE = 1.7;

export class Drawing {
  readonly element = scroller('Drawing', 'drawing');
  readonly controls = [
    iconButton('minus', 'Zoom out', () => this.#zoomBy(0.8)),
    iconButton('plus', 'Zoom in', () => this.#zoomBy(1.25)),
  ];

  readonly #lane = new Lane<LayoutApi>(
    () => new Worker(new URL('./layout-worker.ts', import.meta.url), { type: 'module' }),
  );
  #dot = '';
  #scene: Scene | undefined;
  #svg: SVGSVGElement | undefined;
  #zoom = 1;

  constructor() {
    new ResizeObserver(() => this.#resize()).observe(this.element, { box: 'border-box' });
  }

  async show(scene: Scene): Promise<void> {
    this.#scene = scene;
    const { dot, size } = scene.automaton;
    if (dot === this.#dot) return this.#paint();
    this.#dot = dot;
    this.#svg = undefined;
    this.element.ariaBusy = 'true';
    const answer = await this.#lane.call('layOut', dot);
    if (!answer) return;
    this.element.ariaBusy = 'false';
    if (!('value' in answer) || size === 0) {
      fill(
        this.element,
        h('p', { class: 'empty' }, 'message' in answer ? answer.message : 'There is nothing to draw.'),
      );
      return;
    }
    this.#svg = adopt(answer.value);
    this.#zoom = 1;
    fill(this.element, this.#svg);
    this.#resize();
    keepInSight(this.element, this.#svg.querySelector('.node') ?? this.#svg);
    this.#paint();
  }

  #zoomBy(factor: number): void {
    this.#zoom = Math.min(4, Math.max(0.15, this.#zoom * factor));
    this.#resize();
  }

  #resize(): void {
    if (!this.#svg) return;
    const { width, height } = this.#svg.viewBox.baseVal;
    const fit = Math.min((this.element.offsetWidth - 24) / width, (this.element.offsetHeight - 24) / height);
    const scale = Math.min(MOST_SCALE, Math.max(LEAST_SCALE, fit)) * this.#zoom;
    this.#svg.setAttribute('width', `${width * scale}`);
    this.#svg.setAttribute('height', `${height * scale}`);
  }

  #paint(): void {
    const scene = this.#scene;
    if (!scene || !this.#svg) return;
    for (const part of this.#svg.querySelectorAll<SVGGElement>('[data-from]')) {
      const [from, to] = [Number(part.dataset.from), Number(part.dataset.to)];
      const isEdge = part.classList.contains('edge');
      const group = isEdge ? undefined : scene.groups?.get(scene.automaton.states[from]?.name ?? '');
      part.classList.toggle('later', !(isEdge ? scene.hasEdge(from, to) : scene.hasState(from)));
      part.classList.toggle('lit', isEdge ? scene.litEdge(from, to) : scene.lit.has(from));
      part.classList.toggle('grouped', group !== undefined);
      part.style.setProperty('--hue', hueOf(group ?? 0));
    }
    const lit = [...this.#svg.querySelectorAll('.node.lit')].at(-1);
    if (lit) keepInSight(this.element, lit);
  }
}

/** Graphviz titles a node "3" and an edge "3->4". Those become data, and leave no tooltips behind. */
function adopt(source: string): SVGSVGElement {
  const svg = new DOMParser().parseFromString(source, 'image/svg+xml').querySelector('svg')!;
  for (const title of svg.querySelectorAll('title')) {
    const [, from, to] = /^(\d+)(?:->(\d+))?$/.exec(title.textContent ?? '') ?? [];
    if (from) Object.assign(title.parentElement!.dataset, { from, to: to ?? from });
    title.remove();
  }
  svg.setAttribute('role', 'img');
  svg.ariaLabel = 'The automaton. The table has the same states and edges.';
  return document.adoptNode(svg);
}

/** Scrolls a container, and not the page. */
export function keepInSight(container: HTMLElement, target: Element): void {
  const [outer, inner] = [container.getBoundingClientRect(), target.getBoundingClientRect()];
  const margin = 40;
  const shift = (before: number, after: number) =>
    before < 0 ? before : Math.max(0, Math.min(before, after));
  container.scrollBy(
    shift(inner.left - outer.left - margin, inner.right - outer.right + margin),
    shift(inner.top - outer.top - margin, inner.bottom - outer.bottom + margin),
  );
}
