// One sign-in opens both apps, and one logout closes both.
import { createCertificates } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { type Demo, eventually, expectSignedIn, passwordBox, signIn, startDemo } from './examples-demo.js';

test.use({ ignoreHTTPSErrors: true });

// The apps are on 127.0.0.1, which to a browser is another site than localhost.
const LAYOUTS = {
  'on one site': async () => ({}),
  'on different sites, with the server on HTTPS under /cas': async () => ({
    host: 'localhost',
    path: '/cas',
    tls: await createCertificates(),
  }),
};

for (const [layout, serverOptions] of Object.entries(LAYOUTS)) {
  test.describe(layout, () => {
    let demo: Demo;
    test.beforeAll(async () => {
      demo = await startDemo(await serverOptions());
    });
    test.afterAll(() => demo?.stop());

    for (const [leaving, other] of [
      ['wiki', 'orders'],
      ['orders', 'wiki'],
    ]) {
      test(`one password opens both apps, and signing out of ${leaving} closes both`, async ({ page }) => {
        await page.goto(demo.wiki);
        await expect(page).toHaveURL((url) => url.href.startsWith(`${demo.server.url}/login?`));
        await signIn(page, 'alice');
        await page.getByRole('link', { name: 'Orders' }).click();
        await expect(page).toHaveURL(`${demo.orders}/`);
        await expectSignedIn(page, 'alice');

        await page.goto(demo[leaving]);
        await page.getByRole('link', { name: 'Sign out' }).click();
        await expect(passwordBox(page)).toBeVisible();

        const otherTab = await page.context().newPage();
        await eventually(otherTab, demo[other], async () =>
          expect(await passwordBox(otherTab).count()).toBe(1),
        );

        await signIn(page, 'bob');
        await expect(page).toHaveURL(`${demo[leaving]}/`);
      });
    }

    test('the exact address survives, fragment included, with the form and without', async ({ page }) => {
      const first = `${demo.wiki}/docs/welcome?q=a%20b&x=%2f#/part?c=1`;
      await page.goto(first);
      await signIn(page, 'bob');
      expect(page.url()).toBe(first);

      await page.goto(`${demo.orders}/?page=2#top`);
      await expectSignedIn(page, 'bob');
      expect(page.url()).toBe(`${demo.orders}/?page=2#top`);
    });

    test('two tabs that both show the form each reach their own page', async ({ context }) => {
      const tabs = { '/reports': await context.newPage(), '/profile': await context.newPage() };
      for (const [path, tab] of Object.entries(tabs)) await tab.goto(demo.wiki + path);
      for (const [path, tab] of Object.entries(tabs)) {
        await signIn(tab, 'alice');
        await expect(tab).toHaveURL(demo.wiki + path);
      }
    });
  });
}
