import assert from 'node:assert/strict';
import { test } from 'node:test';
import { detectLanguage, findLanguage, languages } from 'munchlex/langs';
import { seeded } from '../support/random.js';
import { askGo, readCases } from './support.js';

const cases = readCases('detect');

const { below, pick } = seeded(1);
const files = languages.flatMap(({ files }) => files.map((file) => file.replace('*', 'a')));

/** A case with a stretch of it changed for something else. */
function randomCase() {
  const characters = [...pick(...cases).text];
  const other = pick(pick(...cases).text, ...'\n\r\t \v\u00a0\u2028\ufeff$#/\\"ſK😀3', '');
  characters.splice(below(characters.length + 1), below(3), other);
  const filename = `${pick('', 'a/', 'b.')}${pick(...files)}${pick('', '.x', '/')}`;
  return { text: characters.join(''), filename: below(8) ? '' : pick(filename, filename.toUpperCase()) };
}

test('Go and JavaScript detect the language of each case, and agree on random ones', () => {
  const all = [...cases, ...Array.from({ length: 5000 }, randomCase)];
  const answers = askGo(all.map(({ text, filename = '' }) => ({ text, filename })));
  all.forEach((c, i) => {
    assert.equal(detectLanguage(c.text, c.filename)?.name ?? null, answers[i], JSON.stringify(c));
    if ('language' in c) assert.equal(answers[i], c.language, JSON.stringify(c));
  });
});

test('detectLanguage gives what findLanguage gives, and takes a path from Windows', () => {
  assert.equal(detectLanguage('', 'C:\\src\\Makefile'), findLanguage('make'));
  assert.throws(() => detectLanguage(new Uint8Array(1)), /needs the text as a string/);
});

test('findLanguage takes a name in braces', () => {
  for (const label of ['{r}', '{R}', '{r setup, echo=FALSE}', '{ .r }'])
    assert.equal(findLanguage(label)?.name, 'r', label);
  for (const label of ['{}', '{1,3}', '{r=1}']) assert.equal(findLanguage(label), undefined, label);
});
