import assert from 'node:assert/strict';
import { assertAccessible, retype, sees, siteTest, stallWorkOn, until } from './harness.js';

const press = (page, name) => page.getByRole('button', { name }).click();
const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();
const names = async (page, selector) =>
  (await page.locator(`.drawing ${selector} text`).allTextContents()).sort().join(' ');

async function draws(page, states) {
  await until(page, (n) => document.querySelectorAll('.drawing .node[data-from]').length === n, states);
}

siteTest('each construction is drawn, and steps forward and back', async (visit) => {
  const page = await visit('#/automata');
  await draws(page, 5);
  await press(page, 'First step');
  await sees(page, '.step-text', 'closure({0}) = {0,1,2,4,7} = A');
  await press(page, 'Next step');
  assert.equal(await names(page, '.node:not(.later)'), 'A B');
  assert.equal(await page.locator('.state-table tbody tr:visible').count(), 2);
  await press(page, 'Previous step');
  assert.equal(await names(page, '.node:not(.later)'), 'A');

  await choose(page, 'NFA');
  await draws(page, 11);
  await press(page, 'First step');
  assert.equal(await names(page, '.node.lit'), '2 3');

  await choose(page, 'Minimal');
  await draws(page, 4);
  await press(page, 'First step');
  await sees(page, '.step-text', 'round 0: {A,B,C,D} {E}');
  await draws(page, 5);
  await assertAccessible(page);

  await choose(page, 'Items');
  await retype(page, 'Pattern to explain', 't(a|alo|re)n');
  await draws(page, 7);
  await sees(page, '.state-table tbody tr:nth-child(2)', 't(·a|alo|re)nt(a|·alo|re)nt(a|alo|·re)n');

  await choose(page, 'Right-linear');
  await sees(page, '.problem', 'dotted items need a pattern');
  await choose(page, 'NFA');
  await draws(page, 3);
});

siteTest('the current state is lit as input is consumed', async (visit) => {
  const page = await visit('#/automata');
  await draws(page, 5);
  await press(page, 'First character');
  const lit = [await names(page, '.node.lit')];
  for (const _ of 'ababb') {
    await press(page, 'Next character');
    lit.push(await names(page, '.node.lit'));
  }
  assert.deepEqual(lit, [...'ABDBDE']);
  await sees(page, '.run-verdict', /^final$/);
  await retype(page, 'Input to run', 'ax');
  await sees(page, '.run-verdict', 'dead');
});

siteTest('an MDD shows rules and ties, for any mode of the playground’s grammar', async (visit) => {
  const page = await visit('#/automata');
  await page.getByLabel('Example').selectOption({ label: 'Keywords against names' });
  await sees(page, '.ties', /if keyword line\s1 wins over name line\s2/);
  await sees(page, '.run-verdict', 'final: keyword');
  await assertAccessible(page);
  await press(page, 'Use the playground’s grammar');
  await page.getByLabel('Mode').selectOption('template');
  await sees(page, '.state-table', 'punctuation push(code)');
});

siteTest('matchers, equivalence and first strings', async (visit) => {
  const page = await visit('#/automata');
  await page.getByLabel('Example').selectOption({ label: 'Backtracking that explodes' });
  await sees(page, '.costs', /Minimal DFAno match242.*Backtrackinggave up/);
  await sees(page, '.verdict', 'equivalent');
  await sees(page, '.strings', /^babaab/);
  await retype(page, 'Pattern to compare with', 'a?b');
  await sees(page, '.verdict', 'counterexample is aab');
});

siteTest('a large automaton is summarised, and a runaway one can be cancelled', async (visit) => {
  const page = await visit('#/automata');
  await retype(page, 'Pattern to explain', '(a|b)*a(a|b){11}');
  await sees(page, '.size', '4,097 states');
  await draws(page, 48);
  await sees(page, '.notes', 'first 200 of 4097 states');
  await stallWorkOn(page, 'endless');
  await retype(page, 'Pattern to explain', 'endless');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await sees(page, '.problem', 'Cancelled');
  await retype(page, 'Pattern to explain', '(ab');
  await sees(page, '.problem', 'this group is not closed');
  await retype(page, 'Pattern to explain', 'ab');
  await draws(page, 3);
});
