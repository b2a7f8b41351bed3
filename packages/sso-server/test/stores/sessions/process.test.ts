// The embedded back end in a real server process, with the commands that work beside it.
import {
  type Browser,
  createBrowser,
  fakeClock,
  freePort,
  type RecordingApp,
  type SsoServer,
  startRecordingApp,
  startServer,
} from '@hallpass/test-rig';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { HOUR } from '../../../src/system/clock.js';
import { openFixture } from '../../support/back-ends.js';
import { PASSWORD, ticketIn } from '../../support/hallpass.js';

let app: RecordingApp;
let server: SsoServer;
beforeAll(async () => {
  app = await startRecordingApp();
  const users = { alice: { password: PASSWORD }, bob: { password: PASSWORD } };
  server = await startServer({ apply: { users, services: { wiki: { url: app.url } } } });
});
afterAll(() => Promise.all([server.stop(), app.stop()]));

const at = (route: string) => `${server.url}${route}?service=${app.url}/`;
const ticketFor = async (browser: Browser) => ticketIn(await browser.fetch(at('/login')));
const validate = async (ticket: string) =>
  (await createBrowser().fetch(`${at('/validate')}&ticket=${ticket}`)).body;
const told = () => app.logouts().map(({ ticket }) => ticket);
const json = async (...args: string[]) => JSON.parse((await server.cli([...args, '--json'])).stdout);

async function signIn(username: string) {
  const browser = createBrowser({ follow: false });
  await browser.submit(await browser.fetch(at('/login')), { username, password: PASSWORD });
  return browser;
}

async function visit(browser: Browser) {
  const ticket = await ticketFor(browser);
  expect(await validate(ticket)).toMatch(/^yes\n/);
  return ticket;
}

it('keeps a session through a restart and kill -9, and delivers every message after an app outage', async () => {
  const browser = await signIn('alice');
  const tickets = [await visit(browser)];
  await server.restart();
  tickets.push(...(await Promise.all(Array.from({ length: 10 }, () => visit(browser)))));
  await server.kill();
  await server.start();
  expect(await validate(tickets[1])).toMatch(/^no\n/);
  tickets.push(await visit(browser));

  await app.stop();
  expect((await browser.fetch(`${server.url}/logout`)).status).toBe(200);
  const { logouts } = await openFixture({ dataDir: server.dataDir });
  const attempted = async () => (await logouts.list('pending', 100)).filter(({ attempts }) => attempts > 0);
  await expect.poll(attempted).toHaveLength(12);
  await server.kill();
  await app.start();
  await server.start();
  await expect.poll(() => new Set(told())).toEqual(new Set(tickets));
});

it('refuses to start a second server on the data folder', async () => {
  const second = await server.cli(['serve'], { env: { SSO_LISTEN: `127.0.0.1:${await freePort()}` } });
  expect(second.code).toBe(1);
  expect(second.stderr).toContain(`Another server is using the data folder ${server.dataDir}`);
});

it('lists and ends sessions from the command line, which the server honours at once', async () => {
  const [first, second] = [await signIn('bob'), await signIn('bob')];
  const [used, unused] = [await visit(first), await ticketFor(first)];
  const sessions = await json('session', 'list', '--user', 'BOB');
  expect(sessions).toHaveLength(2);
  const { id } = sessions.find(({ services }) => services[0]?.name === 'wiki');

  expect(await server.cli(['session', 'end', id])).toMatchObject({ code: 0, stdout: 'Ended 1 session.\n' });
  expect(await validate(unused)).toMatch(/^no\n/);
  expect([await ticketFor(first), await ticketFor(second)]).toEqual([undefined, expect.any(String)]);
  await expect.poll(told).toContain(used);
  expect(await json('session', 'end', '--user', 'bob')).toEqual({ ended: 1 });
  expect(await ticketFor(second)).toBeUndefined();
});

it('lists the messages that were given up, without their tickets, and sends one or all again', async () => {
  await server.stop();
  const f = await openFixture({ dataDir: server.dataDir }, fakeClock(Date.now() - HOUR));
  const tickets = await Promise.all(Array.from({ length: 102 }, () => f.queue({ logoutUrl: app.url })));
  for (const message of await f.logouts.claim(() => 200, HOUR))
    await f.logouts.fail(message, 'HTTP 500', null);
  await server.start();

  const { stdout, stderr } = await server.cli(['logouts', 'list', '--state', 'failed', '--limit', '1']);
  expect(stdout).toMatch(/^MESSAGE.*\nM-\d+ +failed +wiki +alice +1 +HTTP 500\n$/);
  expect(stderr).toContain('102 failed');
  await server.cli(['logouts', 'retry', String(stdout.match(/M-\d+/))]);
  expect((await server.cli(['logouts', 'retry', '--all'])).stdout).toBe(
    'Queued 101 messages to be sent again.\n',
  );
  await expect.poll(told).toEqual(expect.arrayContaining(tickets));
});

it.each([
  [['session', 'end'], /either a session id.*--user/],
  [['session', 'end', 'S-1'], /no session "S-1"/],
  [['logouts', 'retry', 'M-1', '--all'], /either a message id.*--all/],
])('refuses %j', async (args, stderr) => {
  expect(await server.cli(args)).toMatchObject({ code: 1, stderr: expect.stringMatching(stderr) });
});
