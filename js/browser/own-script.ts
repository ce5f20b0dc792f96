/** The element that loaded this script. What the script adds to the page takes its nonce. */
export const ownScript = document.currentScript as HTMLScriptElement;

if (!ownScript?.src)
  throw new Error(
    'munchlex: load munchlex.js with <script src>, and no type="module"; a module imports munchlex/page',
  );
