import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputOf, shownValues, typedValues } from './fields.js';
import { conditions, list, pairs, urls } from './notation.js';

const text = fc.string({
  unit: fc.constantFrom(...'a张"\\=~*# \t\r\n\0\u00a0\u2028\ufeff', '\ud800'),
  maxLength: 6,
});
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const byName = (item) => fc.dictionary(text, some(item), { minKeys: 1, maxKeys: 3 });
const pattern = fc.record({ pattern: text });
const caseless = fc.record({ pattern: text, ignoreCase: fc.constant(true) });

test.each([
  ['list', list, some(text)],
  ['pairs', pairs, byName(text)],
  ['conditions', conditions, byName(fc.oneof(text, pattern, caseless))],
  ['urls', urls, some(fc.oneof(text, pattern))],
])('any %s value comes back the same from a browser', (_name, notation, values) => {
  const fields = [{ name: 'value', control: 'box', notation }];
  const comesBack = (value) => {
    const sent = new URLSearchParams({
      value: shownValues(fields, { value }).value.replaceAll('\n', '\r\n'),
    });
    const typed = typedValues(fields, sent);
    expect(inputOf(fields, typed, typed, String).input).toEqual({ value });
  };
  fc.assert(fc.property(values, comesBack), { seed: 7, numRuns: 300 });
});
