import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parsePage, ROOT } from './pages.js';

const list = parsePage('packages/sso-server/test/security-rules.md');
const sections = list.source
  .split(/^## /m)
  .slice(1)
  .map((text) => ({
    rule: text.split('\n')[0],
    citations: [...text.matchAll(/\[([^\]]+)\]\(([^)]+\.ts)\)/g)],
  }));

test('the list has the rules of the security model, in their order', () => {
  const [, text] = /^## Rules$(.*?)^## /ms.exec(parsePage('docs/reference/security.md').source);
  const rules = [...text.matchAll(/^- \*\*(.+?)\.\*\*/gm)].map(([, rule]) => rule);
  expect(rules.length).toBeGreaterThan(20);
  expect(sections.map(({ rule }) => rule)).toEqual(rules);
});

test.each(sections)('the tests of $rule are in the files that they link to', ({ citations }) => {
  const missing = citations.filter(
    ([, name, file]) => !readFileSync(join(ROOT, dirname(list.path), file), 'utf8').includes(name),
  );
  expect(citations).not.toEqual([]);
  expect(missing.map(([citation]) => citation)).toEqual([]);
});
