// A whole server inside the test's process, on real stores, with a clock that the test moves and a log that it can read.
import { createBrowser, fakeClock, freePort, scratchDir } from '@hallpass/test-rig';
import { pino } from 'pino';
import { applyDocument } from '../../src/directory/documents/apply.js';
import { startServer } from '../../src/server.js';
import { settingsSchema } from '../../src/system/settings/settings.js';

export const PASSWORD = 'a long first password';

/** `settings` is shaped like the settings file. `publicUrl` stands for a proxy in front: requests still go to `url`. */
export async function startHallpass({
  settings = {},
  apply: document = {},
  path = '',
  publicUrl = '',
  features = undefined,
} = {}) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}${path}`;
  const dataDir = await scratchDir();
  const clock = fakeClock(Date.now());
  const log = [];
  const logger = pino({ level: 'debug' }, { write: (line) => log.push(line) });
  const parsed = settingsSchema.parse({
    url: publicUrl || url,
    listen: `127.0.0.1:${port}`,
    dataDir,
    ...settings,
  });
  const { site, stop } = await startServer({ ...parsed, baseDir: dataDir }, { logger, clock, features });

  async function apply(document) {
    const outcome = await applyDocument(site, { name: 'cli:test' }, document);
    if (!outcome.ok) throw new Error(JSON.stringify(outcome));
  }
  if (Object.keys(document).length > 0) await apply(document);

  const at = (route, query = {}) => {
    const search = String(new URLSearchParams(query));
    return `${url}${route}${search && `?${search}`}`;
  };
  const newBrowser = (options = {}) => createBrowser({ follow: false, ...options });

  /** Fills in the login form. The browser follows no redirect, so `page.location` shows where it is sent. */
  async function signIn(username, query = {}, fields = {}, browser = newBrowser()) {
    const form = await browser.fetch(at('/login', query));
    const page = await browser.submit(form, { username, password: PASSWORD, ...fields });
    return { browser, page, ticket: ticketIn(page) };
  }

  const ticketFor = async (browser, service) => ticketIn(await browser.fetch(at('/login', { service })));

  /** The JSON answer: `{ user, attributes, … }` or `{ code, description }`. */
  async function validate(service, ticket, query = {}, route = '/p3/serviceValidate') {
    const reply = await fetch(at(route, { service, ticket, format: 'JSON', ...query }));
    const { serviceResponse } = await reply.json();
    return serviceResponse.authenticationSuccess ?? serviceResponse.authenticationFailure;
  }

  /** One hop, as an app makes it. Gives the ticket beside the answer. */
  async function visit(browser, service) {
    const ticket = await ticketFor(browser, service);
    return { ticket, ...(await validate(service, ticket)) };
  }

  const post = (route, fields, headers = {}) =>
    fetch(at(route), { method: 'POST', headers, body: new URLSearchParams(fields) });

  async function auditEvents(where = {}) {
    await site.audit.flush();
    return site.database.query((client) => client.auditEvent.findMany({ where, orderBy: { id: 'asc' } }));
  }

  return {
    url,
    site,
    clock,
    log,
    stop,
    apply,
    at,
    newBrowser,
    signIn,
    ticketFor,
    validate,
    visit,
    post,
    auditEvents,
  };
}

export function ticketIn(page) {
  return /[?&]ticket=([^&#]+)/.exec(page.location ?? '')?.[1];
}
