import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parsePage, ROOT } from './pages.js';

test('each test that the security page cites is in the file that it links to', () => {
  const citations = [
    ...parsePage('docs/reference/security.md').source.matchAll(/\[([^\]]+)\]\(([^)]+\.test\.ts)\)/g),
  ];
  const missing = citations.filter(
    ([, name, file]) => !readFileSync(join(ROOT, 'docs/reference', file), 'utf8').includes(name),
  );
  expect(citations.length).toBeGreaterThan(30);
  expect(missing.map(([citation]) => citation)).toEqual([]);
});
