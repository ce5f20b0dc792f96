import { HEADER_SIZE } from './constants.js';
import { checkVersion, damaged } from './table.js';

/** Checks a table that has been in a file. One in a module needs only the validation that every table gets. */
export function checkHeader(bytes: Uint8Array): void {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== 'MLXT')
    throw new Error('munchlex: this is not a munchlex table');
  checkVersion(bytes[4]!);
  let sum = 2166136261;
  for (let i = HEADER_SIZE; i < bytes.length; i++) sum = Math.imul(sum ^ bytes[i]!, 16777619);
  if (!bytes[4] || sum !== (bytes[5]! | (bytes[6]! << 8) | (bytes[7]! << 16) | (bytes[8]! << 24)))
    throw damaged();
}
