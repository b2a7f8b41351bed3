// What axe finds wrong with a page, in both colour schemes.
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';

const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** In dark only the colours differ, so only their rules run again, with the copy of axe that the first run left in the page. */
export async function accessibilityFaults(page: Page, beforeDark = async () => {}) {
  const options = { resultTypes: ['violations'] };
  await page.emulateMedia({ colorScheme: 'light' });
  const light = await new AxeBuilder({ page }).setLegacyMode().options(options).analyze();
  await beforeDark();
  await page.emulateMedia({ colorScheme: 'dark' });
  const dark = await page.evaluate((all) => window.axe.run(all), { ...options, runOnly: COLOUR_RULES });
  await page.emulateMedia({ colorScheme: 'light' });
  return [...light.violations, ...dark.violations].map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
