// The load driver: closed loops of hops or logins against any CAS server on loopback, bounded in time and in errors.
import { Agent, request } from 'node:http';
import { createBrowser, findForm } from '@hallpass/test-rig';

export const SERVICE = 'http://127.0.0.1:18999/app';
const CONNECTIONS = 16;

const MAX_ERRORS = 100;
const agent = new Agent({ keepAlive: true });

export interface Person {
  username: string;
  password: string;
}

/** A signed-in browser, and the service that it hops to. */
export interface Visitor {
  username: string;
  cookie: string;
  service: string;
}

export interface Load {
  count: number;
  perSecond: number;
  /** In ms. */
  p99: number;
  max: number;
}

interface Reply {
  status: number;
  location: string;
  body: string;
}

export function send(url: string, cookie?: string, form?: string): Promise<Reply> {
  if (!url.startsWith('http://127.0.0.1:')) throw new Error(`The driver stays on loopback, not ${url}`);
  const headers: Record<string, string> = { accept: 'text/html' };
  if (cookie !== undefined) headers.cookie = cookie;
  if (form !== undefined) headers['content-type'] = 'application/x-www-form-urlencoded';
  return new Promise((resolve, reject) => {
    const options = { agent, headers, method: form === undefined ? 'GET' : 'POST', timeout: 20_000 };
    const sending = request(url, options, (reply): void => {
      let body = '';
      reply.setEncoding('utf8').on('error', reject);
      reply.on('data', (text: string): void => {
        body += text;
      });
      reply.on('end', () =>
        resolve({ status: reply.statusCode ?? 0, location: reply.headers.location ?? '', body }),
      );
    });
    sending.on('error', reject).on('timeout', () => sending.destroy(new Error('timed out')));
    sending.end(form);
  });
}

function loginUrl(base: string, service: string): string {
  return `${base}/login?service=${encodeURIComponent(service)}`;
}

async function signIn(
  base: string,
  { username, password }: Person,
  service: string = SERVICE,
): Promise<Visitor> {
  const url = loginUrl(base, service);
  const browser = createBrowser({ follow: (target): boolean => target.startsWith(new URL(base).origin) });
  const form = await browser.fetch(url);
  const nameField = form.html.querySelector('[name=username]') ? 'username' : 'user';
  const page = await browser.submit(form, { [nameField]: username, password }, { headers: { referer: url } });
  if (!page.location?.includes('ticket=')) throw new Error(`No ticket from ${base}: ${page.status}`);
  return { username, service, cookie: browser.jar.getCookieStringSync(url) };
}

/** One for each connection. */
export async function signInAll(base: string, person: Person, service: string = SERVICE): Promise<Visitor[]> {
  const visitors: Visitor[] = [];
  while (visitors.length < CONNECTIONS) visitors.push(await signIn(base, person, service));
  return visitors;
}

export interface LoginPoster {
  /** Gives the status. */
  attempt(username: string): Promise<number>;
  mustSucceed(username: string): Promise<void>;
}

/** Posts Hallpass's login form again and again, each time as a browser with no session. */
export async function loginPoster(base: string, password: string): Promise<LoginPoster> {
  const url = loginUrl(base, SERVICE);
  const browser = createBrowser();
  const { fields } = findForm(await browser.fetch(url));
  const cookie = browser.jar.getCookieStringSync(url);
  fields.set('password', password);
  async function attempt(username: string): Promise<number> {
    fields.set('username', username);
    return (await send(url, cookie, fields.toString())).status;
  }
  return {
    attempt,
    async mustSucceed(username: string): Promise<void> {
      const status = await attempt(username);
      if (status !== 303) throw new Error(`a login got ${status}`);
    },
  };
}

/** The unit of speed: /login with a cookie, then /serviceValidate. */
async function hop(base: string, { username, cookie, service }: Visitor): Promise<void> {
  const redirect = await send(loginUrl(base, service), cookie);
  const ticket = /[?&]ticket=([^&#]+)/.exec(redirect.location)?.[1];
  if (ticket === undefined) throw new Error(`no ticket (${redirect.status})`);
  const { body } = await send(
    `${base}/serviceValidate?service=${encodeURIComponent(service)}&ticket=${ticket}`,
  );
  if (/<cas:user>\s*([^<]*?)\s*</.exec(body)?.[1] !== username) throw new Error(`not validated: ${body}`);
}

/** Runs `task` in `connections` loops for `seconds`, or until `isDone`. Any failure fails the measurement. */
export async function drive(
  task: (turn: number) => Promise<unknown>,
  seconds: number,
  connections: number = CONNECTIONS,
  isDone: () => boolean = () => false,
): Promise<Load> {
  const times: number[] = [];
  const errors: unknown[] = [];
  const start = performance.now();
  let turn = 0;
  async function loop(): Promise<void> {
    while (performance.now() - start < seconds * 1000 && errors.length < MAX_ERRORS && !isDone()) {
      const began = performance.now();
      try {
        await task(turn++);
        times.push(performance.now() - began);
      } catch (error) {
        errors.push(error);
      }
    }
  }
  await Promise.all(Array.from({ length: connections }, loop));
  if (errors.length > 0) throw new Error(`${errors.length} requests failed`, { cause: errors[0] });
  const perSecond = times.length / ((performance.now() - start) / 1000);
  times.sort((a, b) => a - b);
  return {
    count: times.length,
    perSecond,
    p99: times[Math.floor(times.length * 0.99)] ?? 0,
    max: times.at(-1) ?? 0,
  };
}

export function hopper(base: string, visitors: Visitor[]): () => Promise<void> {
  let next = 0;
  return (): Promise<void> => hop(base, visitors[next++ % visitors.length] as Visitor);
}
