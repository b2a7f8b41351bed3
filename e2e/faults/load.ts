// A bounded load of sign-ins, hops and logouts that keeps a ledger of everything the cluster promised.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page, RecordingApp } from '@hallpass/test-rig';
import { expect, onTestFinished } from 'vitest';
import { casUser, isAccepted, ticketIn } from './cas-user.js';

const USERS = 4;
const HOPS_PER_SESSION = 6;
const PAUSE = 15;
const MAX_REQUESTS = 100_000;
export const RECOVERY = { timeout: 90_000 };

type User = ReturnType<typeof casUser>;

export function startLoad(serverUrl: string, app: RecordingApp) {
  const service = `${app.url}/`;
  const ledger = {
    requests: 0,
    slowest: 0,
    /** Answers that say "try again". */
    refusals: [] as string[],
    /** Answers that are wrong whatever is down. */
    wrong: [] as string[],
    accepted: [] as string[],
    loggedOut: [] as { cookie: string; tickets: string[] }[],
  };
  let running = true;

  /** Undefined if the cluster refused. */
  async function ask(step: string, request: () => Promise<Page>) {
    if (++ledger.requests > MAX_REQUESTS) running = false;
    const start = performance.now();
    const page = await request();
    ledger.slowest = Math.max(ledger.slowest, performance.now() - start);
    if (page.status < 400 && !page.body.includes('INTERNAL_ERROR')) return page;
    const isRefusal = [200, 502, 503].includes(page.status);
    (isRefusal ? ledger.refusals : ledger.wrong).push(`${step}: ${page.status}`);
    return undefined;
  }

  async function insist(step: string, request: () => Promise<Page>) {
    while (running) {
      await sleep(PAUSE);
      const page = await ask(step, request);
      if (page) return page;
    }
    return undefined;
  }

  /** Two validations race, which round robin spreads over the nodes. */
  async function validateTwice(user: User, ticket: string) {
    const answers = await Promise.all([1, 2].map(() => ask('validate', () => user.validate(ticket))));
    const accepted = answers.filter((answer) => answer && isAccepted(answer)).map(() => ticket);
    ledger.accepted.push(...accepted);
    return accepted;
  }

  async function liveOneSession() {
    const user = casUser(serverUrl, service);
    const tickets: string[] = [];
    const form = await insist('form', user.login);
    let page = form && (await insist('password', () => user.submit(form)));
    for (let hop = 0; page; hop++) {
      const ticket = ticketIn(page);
      if (ticket === undefined) return void ledger.wrong.push(`no ticket at hop ${hop}: ${page.status}`);
      tickets.push(...(await validateTwice(user, ticket)));
      page = hop < HOPS_PER_SESSION ? await insist('hop', user.login) : undefined;
    }
    const cookie = user.cookie();
    if (await insist('logout', user.logout)) ledger.loggedOut.push({ cookie, tickets });
  }

  const workers = Array.from({ length: USERS }, async () => {
    while (running) await liveOneSession().catch((error) => sleep(PAUSE, ledger.wrong.push(String(error))));
  });
  async function stop() {
    running = false;
    await Promise.all(workers);
  }
  onTestFinished(stop);

  /** Waits until whole sessions have been lived from now on. */
  async function progress() {
    const before = ledger.loggedOut.length;
    await expect.poll(() => ledger.loggedOut.length, RECOVERY).toBeGreaterThan(before + USERS);
  }

  /** Ends the load, once service has resumed, and checks the ledger against the cluster and the app. */
  async function expectPromisesKept() {
    await progress();
    await stop();
    expect(ledger.wrong).toEqual([]);
    expect(ledger.slowest, 'the slowest request, in ms').toBeLessThan(5000);

    const { accepted, loggedOut } = ledger;
    expect(accepted.length).toBeGreaterThan(loggedOut.length);
    expect(accepted.length, 'acceptances, against distinct tickets').toBe(new Set(accepted).size);
    const stranger = casUser(serverUrl, service);
    for (const ticket of accepted) expect((await stranger.validate(ticket)).body).toContain('INVALID_TICKET');

    for (const { cookie } of loggedOut) {
      expect((await stranger.login({ cookie })).body).toContain('type="password"');
    }
    const untold = () => {
      const told = new Set(app.logouts().map(({ ticket }) => ticket));
      return loggedOut.flatMap(({ tickets }) => tickets).filter((ticket) => !told.has(ticket));
    };
    await expect.poll(untold, RECOVERY).toEqual([]);
  }

  /** Waits until the fault has been felt by at least `count` more requests. */
  async function refusals(count = 20) {
    const before = ledger.refusals.length;
    await expect.poll(() => ledger.refusals.length, RECOVERY).toBeGreaterThan(before + count);
  }

  return { ledger, progress, refusals, expectPromisesKept };
}
