// A server in front of the mock provider, and what people do there.
import { ticketIn } from '../../support/hallpass.js';
import { CLIENT, startMockProvider } from '../../support/mock-provider.js';
import { startGuarded } from '../../support/person.js';

export const APP = 'https://app.example.test/';

/** `realms` maps a name to the settings of a realm of type `oidc`. */
export async function startUpstreamSite(
  realms,
  { others = [], settings = {}, apply = {}, provider: given } = {},
) {
  const provider = given ?? (await startMockProvider());
  const list = Object.entries(realms).map(([name, own]) => ({
    type: 'oidc',
    name,
    issuer: provider.issuer,
    ...CLIENT,
    ...own,
  }));
  const sso = await startGuarded({
    settings: { realms: [...others, ...list], ...settings },
    apply: {
      ...apply,
      services: { app: { url: APP, release: ['*', 'roles'], singleLogout: false }, ...apply.services },
    },
  });
  provider.clock = sso.clock;

  /** Follows a redirect to the provider, and comes back with these claims. */
  const comeBack = async (browser, away, claims, options) =>
    browser.fetch(await provider.answer(away.location, claims, options));

  async function enter(realm, claims, { query = { service: APP }, browser = sso.from(), ...options } = {}) {
    const away = await browser.fetch(sso.at(`/upstream/${realm}`, query));
    const page = await comeBack(browser, away, claims, options);
    const ticket = ticketIn(page);
    return { browser, away, page, ...(ticket && (await sso.validate(query.service, ticket))) };
  }

  async function stop() {
    await sso.stop();
    if (!given) provider.stop();
  }

  return { ...sso, provider, comeBack, enter, stop };
}

export const person = (name, claims = {}) => ({ sub: `id-of-${name}`, preferred_username: name, ...claims });
export const queryOf = (page) => Object.fromEntries(new URL(page.location).searchParams);
export const hrefOf = (page, part) =>
  new URL(page.html.querySelector(`a[href*="${part}"]`).getAttribute('href'), page.url).href;
