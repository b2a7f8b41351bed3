import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchDir } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { UnavailableError } from '../../../system/errors.js';
import { packageFile } from '../../../system/package-file.js';
import { createSigning } from './signing.js';
import { element } from './xml-tree.js';

const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const signer = { privateKey, certificate: '' };
const message = (text) => element('a', { ID: '_1' }, element('b', {}, text));

test('in a flood each caller gets its own message back, and the excess is shed', async () => {
  const sign = createSigning();
  const texts = Array.from({ length: 501 }, (_, index) => String(index));
  const results = await Promise.all(
    texts.map((text) =>
      sign(message(text), signer).then(
        ({ xml }) => /<b>(\d+)<\/b><ds:Signature /.exec(xml)?.[1],
        (error) => error,
      ),
    ),
  );
  expect(results).toEqual([...texts.slice(0, 500), expect.any(UnavailableError)]);
});

test('a message that cannot be signed fails alone', async () => {
  const sign = createSigning();
  const [bad, good] = [sign(message('x'), { ...signer, privateKey: publicKey }), sign(message('y'), signer)];
  await expect(bad).rejects.toThrow('could not be signed');
  expect((await good).xml).toContain('<b>y</b><ds:Signature ');
});

test.each(['throw new Error("broken")', 'process.exit(3)'])(
  'a thread that ends by %s fails what waits, and the next message gets a new one',
  async (source) => {
    const program = join(scratchDir({ 'thread.mjs': source }), 'thread.mjs');
    const sign = createSigning(pathToFileURL(program));
    await expect(sign(message('x'), signer)).rejects.toThrow(UnavailableError);

    writeFileSync(program, `import '${packageFile('dist/signer/signing-thread.js')}';`);
    expect((await sign(message('y'), signer)).xml).toContain('<b>y</b><ds:Signature ');
  },
);
