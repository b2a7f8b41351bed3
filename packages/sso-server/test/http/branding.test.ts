import { readFileSync } from 'node:fs';
import { scratchFile } from '@hallpass/test-rig';
import { afterAll, expect, test } from 'vitest';
import { paletteCss } from '../../src/http/palette.js';
import { loadSettings } from '../../src/system/settings/load.js';
import { PASSWORD, startHallpass } from '../support/hallpass.js';

const MARKUP = '<b>Closed</b> & "shut"';
const CSS = 'h1::after { content: "é"; }\n';
const sso = await startHallpass({
  path: '/cas',
  apply: { users: { gone: { password: PASSWORD, disabled: true } } },
  settings: {
    organisation: {
      name: 'North',
      showName: false,
      darkLogo: scratchFile('dark.svg', '<svg id="dark"/>'),
      colour: '#00695C',
      css: scratchFile('brand.css', Buffer.from(`\uFEFF${CSS}`, 'utf16le')),
      notice: MARKUP,
      contact: 'help@example.test',
      links: [{ title: MARKUP, url: 'https://help.test/?a="b"' }],
    },
  },
});
afterAll(() => sso.stop());

const open = (path) => sso.newBrowser().fetch(sso.at(path));
const download = async (path) => (await fetch(new URL(path, sso.url))).text();

test("the organisation's colour, then its stylesheet, load last, under the same strict policy", async () => {
  const page = await open('/login');
  const sheets = page.html.querySelectorAll('link[rel=stylesheet]').map((tag) => tag.getAttribute('href'));
  expect(await download(sheets.at(-2))).toContain('--accent: #00695c');
  expect(await download(sheets.at(-1))).toBe(CSS);
  const policy = (await fetch(sso.at('/login'))).headers.get('content-security-policy');
  expect(policy).toContain("default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:;");
});

test('dark mode has a logo of its own, and a hidden name is left to screen readers', async () => {
  const brand = (await open('/login')).html.querySelector('.brand');
  expect([brand.text, brand.querySelector('img').getAttribute('alt')]).toEqual(['', 'North']);
  expect(await download(brand.querySelector('source').getAttribute('srcset'))).toBe('<svg id="dark"/>');
});

test('the notice is on the login page alone, and it and the links stay text', async () => {
  const { html } = await open('/login');
  const link = html.querySelector('footer a');
  expect([html.querySelector('.announcement').text, link.text]).toEqual([MARKUP, MARKUP]);
  expect(link.getAttribute('href')).toBe('https://help.test/?a="b"');
  expect((await open('/logout')).html.querySelector('.announcement')).toBeNull();
});

test('the contact appears where a page says to ask the administrator, in any language', async () => {
  expect((await open('/login')).html.querySelector('.contact')).toBeNull();
  const chinese = sso.newBrowser({ headers: { 'accept-language': 'zh' } });
  const { page } = await sso.signIn('gone', {}, {}, chinese);
  expect(page.html.querySelector('.contact a').getAttribute('href')).toBe('mailto:help@example.test');
});

test("every colour gives readable text on hallpass.css's backgrounds, in light and dark", () => {
  const schemesOf = (css) =>
    css
      .split('@media', 2)
      .map((part) =>
        Object.fromEntries([...part.matchAll(/--([\w-]+): #(\w+)/g)].map((one) => one.slice(1))),
      );
  const luminance = (hex) =>
    [...Buffer.from(hex.length === 3 ? hex.replace(/./g, '$&$&') : hex, 'hex')]
      .map((value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4))
      .reduce((sum, value, at) => sum + value * [0.2126, 0.7152, 0.0722][at], 0.05);
  const own = schemesOf(readFileSync(new URL('../../public/hallpass.css', import.meta.url), 'utf8'));
  const pairs = [
    ...['page', 'surface', 'accent-tint', 'on-accent'].map((ground) => ['accent', ground]),
    ['accent-hover', 'on-accent'],
    ['muted', 'accent-tint'],
  ];
  const steps = ['00', '33', '66', '99', 'cc', 'ff'];
  for (const colour of steps.flatMap((r) => steps.flatMap((g) => steps.map((b) => `#${r}${g}${b}`)))) {
    for (const [at, scheme] of schemesOf(paletteCss(colour)).entries()) {
      for (const pair of pairs) {
        const [one, other] = pair.map((name) => luminance(scheme[name] ?? own[at][name]));
        expect(Math.max(one / other, other / one), `${colour} ${pair}`).toBeGreaterThanOrEqual(4.5);
      }
    }
  }
});

test.each([
  ['colour: #00695c', /line 2: .*in quotes/],
  ['colour: "red; }"', /organisation.colour: write a colour in hex/],
  ['links: [{ title: x, url: "javascript:alert(1)" }]', /links.0.url: write a URL that starts with/],
  ['links: [https://help.test/]', /give each link a title and a url/],
])('the setting %s is refused with its fix', async (line, message) => {
  const SSO_CONFIG = scratchFile('sso.yaml', `organisation:\n  ${line}\n`);
  await expect(loadSettings({ SSO_CONFIG })).rejects.toThrow(message);
});

test('links can be given in a variable', async () => {
  const { organisation } = await loadSettings({ SSO_ORGANISATION_LINKS: '[{title: Call, url: "tel:123"}]' });
  expect(organisation.links).toEqual([{ title: 'Call', url: 'tel:123' }]);
});
