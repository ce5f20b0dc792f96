'use client';
// The one part of a server component's block that a framework sends to the browser. It stays a file of its own.
import { enableCopyButtons } from './clipboard.js';

/** It has no hook and no handler, so it also renders where nothing heeds `use client`. */
export function CopyButtons(): null {
  if (typeof document !== 'undefined') enableCopyButtons();
  return null;
}
