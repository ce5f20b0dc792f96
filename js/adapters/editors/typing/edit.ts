// What the rules for typing answer a key with.

export interface Change {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** It is made in place of what the key would do. Its range has the cursor in it, or at one end. */
export interface Edit extends Change {
  /** How much of the end of `insert` comes after the cursor. */
  readonly after?: number;
  /** Changes further on in the text. */
  readonly also?: readonly Change[];
  /** It leaves the cursor in an end tag that the next key may go on typing over. */
  readonly staysInTag?: boolean;
}

/** Types a key, and puts a closer after the cursor. */
export const withCloser = (pos: number, key: string, closer: string): Edit => ({
  from: pos,
  to: pos,
  insert: key + closer,
  after: closer.length,
});

/** Types a key in place of the text that follows, up to an offset. */
export const typedOver = (pos: number, key: string, to: number): Edit => ({ from: pos, to, insert: key });
