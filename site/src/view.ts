import type { Draft } from './draft.js';
import { toast } from './toast.js';

/** One page of the site. All that it shows follows from the fields of its draft. */
export abstract class View<Fields extends Record<string, string> = Record<string, string>> {
  abstract readonly element: HTMLElement;

  constructor(protected readonly draft: Draft<Fields>) {}

  /** Puts the draft's fields on the page. */
  protected abstract show(): void;

  /** Hears that the view is on the page again, after another. */
  resume(): void {}

  /** Takes what a shared link holds. */
  open(shared: Record<string, string>): void {
    const before = this.draft.borrow(shared);
    this.show();
    toast('Opened a shared link.', () => this.set(before));
  }

  protected set(changes: Partial<Fields>): void {
    this.draft.update(changes);
    this.show();
  }

  /** For a change that takes the place of the visitor's work, and so can be undone. */
  protected replace(message: string, changes: Partial<Fields>): void {
    const before = { ...this.draft.fields };
    this.set(changes);
    toast(message, () => this.set(before));
  }
}
