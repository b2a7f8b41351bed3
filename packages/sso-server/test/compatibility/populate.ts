// Uses a server until it holds one of everything that it stores. Returns the keepsakes: what people and apps were left
// holding, and what they were told.

import { createCertificates, startRecordingApp, waitUntil } from '@hallpass/test-rig';
import { administratorOf } from '../../src/admin/administrator.js';
import { createToken } from '../../src/admin/api-tokens.js';
import { rotateSigningKey } from '../../src/admin/rotate-key.js';
import { operator } from '../../src/cli/run.js';
import { exportDocument } from '../../src/directory/documents/export.js';
import { DAY, MINUTE } from '../../src/system/clock.js';
import { PASSKEY_URL } from '../support/authenticator.js';
import { PASSWORD } from '../support/hallpass.js';
import { startGuarded } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';
import { populateBeyondCas } from './beyond-cas.js';
import { ARCHIVE, foreignHashes, outsideRealms, PORTAL, sampleDocument, WIKI } from './sample-site.js';

const cookiesOf = (sso, browser) => browser.jar.getCookieStringSync(sso.url);

/** Gives the ticket of a logout message that the app refused once. */
async function refusedLogout(sso) {
  const browser = await sso.signedIn('alice');
  const { ticket } = await sso.visit(browser, ARCHIVE);
  await browser.fetch(sso.at('/logout'));
  await waitUntil('a refused logout message', async () =>
    (await sso.site.stores.logouts.list('pending', 1)).some(({ attempts }) => attempts === 1),
  );
  return ticket;
}

async function abandonedLogout(sso) {
  const ticket = await refusedLogout(sso);
  sso.clock.advance(DAY + MINUTE);
  await waitUntil('it to be given up', async () => (await sso.site.stores.logouts.counts()).failed === 1);
  return ticket;
}

async function sessions(sso, portal) {
  const browser = await sso.signedIn('alice');
  const visits = [await sso.visit(browser, WIKI), await sso.visit(browser, `${ARCHIVE}2026?page=1`)];
  await sso.validate(PORTAL, await sso.ticketFor(browser, PORTAL), { pgtUrl: `${portal.url}/pgt` });
  const remembered = await sso.signedIn('bob', { rememberMe: 'true' });
  remembered.reopen();
  return {
    cookies: cookiesOf(sso, browser),
    visits: visits.map(({ ticket }) => ticket),
    attributes: visits[0].attributes,
    unusedTicket: await sso.ticketFor(browser, PORTAL),
    pgt: portal.requests.at(-1).url.searchParams.get('pgtId'),
    rememberedCookies: cookiesOf(sso, remembered),
    outsideRealmCookies: cookiesOf(sso, await sso.signedIn('erin')),
  };
}

/** The access token is signed by a key that has since been retired. */
async function tokens(sso) {
  const exchange = async (fields) => (await sso.post('/v1/tokens', fields)).json();
  const first = await exchange({ service: PORTAL, username: 'alice', password: PASSWORD });
  const second = await exchange({ refresh_token: first.refresh_token });
  const keyId = (await rotateSigningKey(sso.site, operator(), {})).value;
  return { access: second.access_token, refresh: second.refresh_token, spent: first.refresh_token, keyId };
}

async function apiTokens({ site }) {
  const bob = administratorOf(await site.accounts.find('bob'));
  const secretOf = async (admin, input) => (await createToken(site, admin, input)).value.secret;
  return {
    operator: await secretOf(operator(), { name: 'everything', scopes: ['sso:*'] }),
    reader: await secretOf(bob, { name: 'reader', scopes: ['sso:users:view'], lifetime: '90d' }),
  };
}

async function secondFactor(sso) {
  const { browser, page } = await sso.signIn('carol');
  const { codes } = await sso.finishEnrolment(browser, page);
  await sso.rest('carol', PASSWORD, undefined, { code: codes[0] });
  return { secret: page.html.querySelector('#secret').text, spentCode: codes[0], unusedCode: codes[1] };
}

async function resetToken(sso, smtp) {
  const browser = sso.newBrowser();
  await browser.submit(await browser.fetch(sso.at('/account/forgot-password')), { name: 'dave' });
  await waitUntil('the mail', () => smtp.mailsTo('dave@example.test').length > 0);
  return new URL(smtp.mailsTo('dave@example.test')[0].link).searchParams.get('token');
}

async function openForm(sso) {
  const browser = sso.newBrowser();
  const { html } = await browser.fetch(sso.at('/login'));
  return { cookies: cookiesOf(sso, browser), lt: html.querySelector('[name=lt]').getAttribute('value') };
}

export async function populate(settings) {
  const tls = await createCertificates();
  const [app, portal, smtp] = await Promise.all([
    startRecordingApp(),
    startRecordingApp({ tls }),
    startSmtp(),
  ]);
  const hashes = await foreignHashes();
  const sso = await startGuarded({
    publicUrl: PASSKEY_URL,
    settings: { ...settings, outboundCa: tls.caFile, mail: smtp.settings, realms: outsideRealms() },
    apply: sampleDocument(hashes, app, `${portal.url}/pgt`),
  });
  app.respond(503);
  try {
    return {
      // First, since it takes a day.
      failedLogout: await abandonedLogout(sso),
      pendingLogout: await refusedLogout(sso),
      passwords: Object.fromEntries(Object.entries(hashes).map(([name, { password }]) => [name, password])),
      session: await sessions(sso, portal),
      tokens: await tokens(sso),
      apiTokens: await apiTokens(sso),
      secondFactor: await secondFactor(sso),
      resetToken: await resetToken(sso, smtp),
      beyondCas: await populateBeyondCas(sso),
      publicUrl: PASSKEY_URL,
      form: await openForm(sso),
      exported: await exportDocument(sso.site),
      audit: (await sso.auditEvents()).map(({ id, ...event }) => ({ id: String(id), ...event })),
      writtenAt: sso.clock.now(),
    };
  } finally {
    await sso.stop();
    await Promise.all([app.stop(), portal.stop(), smtp.stop()]);
  }
}
