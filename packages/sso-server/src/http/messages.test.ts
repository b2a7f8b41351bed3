import { expect, test } from 'vitest';
import { catalogue } from './messages.js';

/** A refusal's English holds blanks for English words, which a translation leaves out. */
const ENGLISH_WORDS = /^\{(what|noun|rest|advice)\}$/;

const blanks = (language) =>
  Object.fromEntries(
    [...catalogue(language)].map(([key, message]) => [
      key,
      [...new Set(message.match(/\{\w+\}/g))]
        .filter((blank) => !(key.startsWith('admin.said.') && ENGLISH_WORDS.test(blank)))
        .sort(),
    ]),
  );

test('Chinese has every English message, with the same blanks', () => {
  expect(blanks('zh-CN')).toEqual(blanks('en'));
});

test('each French message is one that English has, with the same blanks', () => {
  expect(blanks('en')).toMatchObject(blanks('fr'));
});
