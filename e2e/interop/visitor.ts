// A person with a browser, who reads the JSON pages of the apps in e2e/peers.
import { type Certificates, createBrowser, type Page } from '@hallpass/test-rig';

export const ALICE = { username: 'alice', password: 'a long first password' };

export function isLoginForm(page: Page) {
  return page.html.querySelector('input[type=password]') !== null;
}

/** In SAML mode passport-cas hands on each value as xml2js parsed it, with its xsi:type. */
function textOf(value: unknown) {
  return typeof value === 'object' && value !== null && '_' in value ? value._ : value;
}

/** Clients give one value as a string and several as a list; here all are sorted lists. */
export function identityOn(page: Page) {
  if (page.status !== 200 || !page.body.startsWith('{')) {
    throw new Error(`Not an app's page (${page.status}):\n${page.trail.join('\n')}\n${page.body}`);
  }
  const shown = JSON.parse(page.body);
  const lists = Object.entries(shown.attributes).map(([name, value]) => [
    name,
    [value].flat().map(textOf).sort(),
  ]);
  return { ...shown, attributes: Object.fromEntries(lists) };
}

export function createVisitor(tls: Certificates) {
  const browser = createBrowser({ ca: tls.ca });
  return {
    ...browser,
    async signIn(url: string, credentials: Record<string, string> = ALICE) {
      const form = await browser.fetch(url);
      if (!isLoginForm(form)) throw new Error(`No login form:\n${form.trail.join('\n')}\n${form.body}`);
      return browser.submit(form, credentials, { headers: { referer: form.url } });
    },
    /** Whether the app answers from its own session, with no trip to the server. */
    async hasSessionAt(url: string) {
      const page = await browser.fetch(url, { follow: false });
      if (page.status !== 200 && !page.location)
        throw new Error(`${url} answered ${page.status}:\n${page.body}`);
      return page.status === 200;
    },
  };
}
