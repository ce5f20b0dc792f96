import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needs, skipForWantOf } from '../support/system.js';
import { loadJudges } from './judge.js';
import { compare, report } from './tally.js';

const mostWrongIn100000 = 10;
const fewestTokens = 1000;

for (const judge of await loadJudges()) {
  for (const language of judge.languages) {
    test(`${language} agrees with ${judge.name}`, async (t) => {
      assert.ok(judge.sample, `judges/${judge.name}.js has no sample`);
      if (!needs(t, 'go', ...(judge.programs ?? []))) return;
      const paths = await judge.sample(language);
      if (paths.length === 0) return skipForWantOf(t, `the sample that judges/${judge.name}.js names`);
      const tally = await compare(language, paths, judge);
      t.diagnostic(report(tally, 0));
      assert.ok(tally.tokens >= fewestTokens, `only ${tally.tokens} tokens were compared`);
      assert.ok(tally.rate <= mostWrongIn100000, report(tally, 3));
    });
  }
}
