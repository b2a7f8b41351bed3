import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serviceDefinition } from '../../directory/services/definition.js';
import { catalogue, translator } from '../../http/messages.js';
import { translateRefusal } from './translate-refusal.js';

const chinese = translator('zh-CN');

test('a refusal is said in Chinese, with the names that it quotes', () => {
  const { error } = serviceDefinition.safeParse({ url: 'https://app.test/', release: ['a b'] });
  expect(translateRefusal(error.issues[0].message, chinese)).toMatch(
    /^“a b”不能用作 XML 元素名.*另取一个名称。$/,
  );
});

test('English, and a refusal that has no translation, are left as they are', () => {
  expect(translateRefusal('must not be empty', translator('en'))).toBeUndefined();
  expect(translateRefusal('something unheard of', chinese)).toBeUndefined();
});

test('each translated refusal is still worded that way in the source', () => {
  const root = new URL('../../', import.meta.url);
  const source = readdirSync(root, { recursive: true })
    .filter((name) => /(?<!\.test)\.ts$/.test(name) && !name.includes('generated'))
    .map((name) => readFileSync(new URL(name, root), 'utf8'))
    .join('\n')
    .replaceAll('\\\\', '\\');
  const pieces = [...catalogue('en')]
    .filter(([key]) => key.startsWith('admin.said.'))
    .flatMap(([, english]) => english.split(/\{\w+\}/));
  expect(pieces.length).toBeGreaterThan(50);
  expect(pieces.filter((piece) => !source.includes(piece))).toEqual([]);
});
