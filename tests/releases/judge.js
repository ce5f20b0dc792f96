// Decides, in the process of a suite, whether a difference from its release is accepted.
import { appendFileSync } from 'node:fs';
import { accepted } from './accepted.js';

/** What scripts/releases.js tells a suite. `released` and `updated` are the folders that unpack.js makes. */
export const { release, suite, released, updated, log } = JSON.parse(process.env.MUNCHLEX_SUITE);

/** If a difference is accepted, this also logs that the entry which accepts it is still needed. */
export function isAccepted(text) {
  const index = accepted.findIndex(
    (entry) => entry.releases.includes(release) && entry.suite === suite && entry.difference.test(text),
  );
  if (index >= 0) appendFileSync(log, `${release} ${index}\n`);
  return index >= 0;
}

/** Prints each difference that is not accepted, and fails the suite if there is one. */
export function report(differences) {
  for (const difference of differences.filter((text) => !isAccepted(text))) {
    console.log(difference);
    process.exitCode = 1;
  }
}
