import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PAGES, parsePage, ROOT } from './pages.js';

function brokenLinks(page) {
  return page.links.filter((link) => {
    if (URL.canParse(link)) return false;
    const [file, anchor] = decodeURIComponent(link).split('#');
    const path = join(dirname(page.path), file);
    if (file && (path.startsWith('..') || !existsSync(join(ROOT, path)))) return true;
    if (!anchor || (file && !file.endsWith('.md'))) return false;
    return !(file ? parsePage(path) : page).anchors.includes(anchor);
  });
}

test.each(PAGES)('the links and anchors of $path resolve', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test('a missing file, picture or heading is noticed', () => {
  const source =
    '# The `a` flag\n\n[1](#the-a-flag) [2](#b) [3](cli.md) [4](cli.md#none) [5](none.md) <img src="none.png">';
  expect(brokenLinks(parsePage('docs/reference/sample.md', source))).toEqual([
    '#b',
    'cli.md#none',
    'none.md',
    'none.png',
  ]);
});
