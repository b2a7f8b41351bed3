import { generateKeyPairSync } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { UnavailableError } from '../../../system/errors.js';
import { createThreads } from '../../../system/threads.js';
import { signed } from './signing.js';
import { element } from './xml-tree.js';

const threads = createThreads();
afterAll(threads.close);

const keys = generateKeyPairSync('rsa', { modulusLength: 2048 });

/** Gives the text of the signed message. */
async function sign(text, privateKey = keys.privateKey) {
  const message = element('a', { ID: '_1' }, element('b', {}, text));
  const { xml } = await signed({ threads }, message, { privateKey, certificate: '' });
  return /<b>(.*)<\/b><ds:Signature /.exec(xml)?.[1];
}

test('in a flood each caller gets its own message back, and the excess is shed', async () => {
  const texts = Array.from({ length: 501 }, (_, index) => String(index));
  const results = await Promise.all(texts.map((text) => sign(text).catch((error) => error)));
  expect(results).toEqual([...texts.slice(0, 500), expect.any(UnavailableError)]);
});

test('a message that cannot be signed fails alone', async () => {
  const [bad, good] = [sign('x', keys.publicKey), sign('y')];
  await expect(bad).rejects.toThrow(/expected private/);
  expect(await good).toBe('y');
});

test('a character that XML forbids is replaced', async () => {
  expect(await sign('x\u0001\uD800\uFFFFy')).toBe('x\uFFFD\uFFFD\uFFFDy');
});
