import { expect, test } from 'vitest';
import { catalogue } from './messages.js';

const blanks = (language) =>
  Object.fromEntries(
    [...catalogue(language)].map(([key, message]) => [key, [...new Set(message.match(/\{\w+\}/g))].sort()]),
  );

test('Chinese has every English message, with the same blanks', () => {
  expect(blanks('zh-CN')).toEqual(blanks('en'));
});
