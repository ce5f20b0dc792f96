// scripts/browser.js writes this module.

/** Each bundled language, with the names of those that it embeds. */
export declare const index: readonly { name: string; aliases: string[]; embeds: string[] }[];

/** `munchlex/themes/auto.css`, and the rules that colors.ts needs. */
export declare const stylesheet: string;
