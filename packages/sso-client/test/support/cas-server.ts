// A small CAS server whose answers a test can bend. The browser tests use the real one.
import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { listen } from './listen.js';

export const PASSWORD = 'pässword: with a colon';

const USERS = {
  alice: {
    roles: ['editor', 'staff'],
    permissions: ['doc:read,edit', 'order:*:7'],
    mail: ['alice@example.test'],
  },
  bob: { roles: ['staff'], permissions: ['doc:read'] },
  root: { roles: ['admin'], permissions: ['*'] },
};

export const envelope = (inner) =>
  `<cas:serviceResponse xmlns:cas="http://www.yale.edu/tp/cas">${inner}</cas:serviceResponse>`;
export const success = (user, rest = '') =>
  envelope(`<cas:authenticationSuccess><cas:user>${user}</cas:user>${rest}</cas:authenticationSuccess>`);
export const failure = (code, reason = 'refused') =>
  envelope(`<cas:authenticationFailure code="${code}">${reason}</cas:authenticationFailure>`);
export const logoutMessage = (ticket) =>
  '<samlp:LogoutRequest xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" ID="LR-1" Version="2.0">' +
  `<saml:NameID>@NOT_USED@</saml:NameID><samlp:SessionIndex>${ticket}</samlp:SessionIndex></samlp:LogoutRequest>`;

export async function startCas({ tls, renews = false } = {}) {
  const tickets = new Map();
  const grants = new Map();
  const cas = {
    users: structuredClone(USERS),
    /** Whether it gives visit secrets, as Hallpass does. */
    renews,
    /** Every request so far. */
    calls: [],
    /** Every ticket so far. */
    issued: [],
    /** By path: a function that answers in place of the server, unless it returns undefined. */
    overrides: {},
    callsTo: (path) => cas.calls.filter((call) => call.path === path),
    /** Gives the browser an SSO session. */
    signIn: (browser, user, how = 'typed') =>
      browser.jar.setCookieSync(`TGC=${user}.${how}; Path=/cas`, cas.url),
    issue(service, details) {
      const ticket = `ST-${randomUUID()}`;
      tickets.set(ticket, { service, proxies: [], ...details });
      cas.issued.push(ticket);
      return ticket;
    },
  };

  const redirect = (location, headers) => ({ status: 302, headers: { location, ...headers } });
  const withTicket = (service, details) =>
    `${service}${service.includes('?') ? '&' : '?'}ticket=${cas.issue(service, details)}`;

  function login({ query, form, headers }) {
    if (form.username) {
      const cookie = { 'set-cookie': `TGC=${form.username}.typed; Path=/cas` };
      return redirect(withTicket(query.service, { user: form.username, isFresh: true }), cookie);
    }
    const [, user, how] = /TGC=(\w+)\.(\w+)/.exec(headers.cookie ?? '') ?? [];
    if (user && !query.renew)
      return redirect(withTicket(query.service, { user, remembered: how === 'remembered' }));
    return query.gateway
      ? redirect(query.service)
      : '<form method="post">Password?<input name="username"></form>';
  }

  function redeem({ ticket, service, renew }) {
    const found = tickets.get(ticket);
    tickets.delete(ticket);
    return found?.service === service && (!renew || found.isFresh) ? found : undefined;
  }

  async function validate({ query, headers }) {
    const found = redeem(query);
    if (!found) return failure('INVALID_TICKET', `Ticket ${query.ticket} is not known`);
    const attributes = {
      longTermAuthenticationRequestTokenUsed: [!!found.remembered],
      ...cas.users[found.user],
    };
    const list = (name, values) => values.map((value) => `<cas:${name}>${value}</cas:${name}>`).join('');
    let rest = list('attributes', [
      Object.entries(attributes)
        .map((entry) => list(...entry))
        .join(''),
    ]);
    if (query.pgtUrl) {
      const [pgtId, pgtIou] = [`PGT-${randomUUID()}`, `PGTIOU-${randomUUID()}`];
      grants.set(pgtId, { user: found.user, proxies: [query.pgtUrl] });
      await fetch(`${cas.pgtUrl ?? query.pgtUrl}?${new URLSearchParams({ pgtId, pgtIou })}`);
      rest += list('proxyGrantingTicket', [pgtIou]);
    }
    if (found.proxies.length > 0) rest += list('proxies', [list('proxy', found.proxies)]);
    if (cas.renews && headers['hallpass-visit-secret']) rest += list('visitSecret', [found.user]);
    return success(found.user, rest);
  }

  /** Anyone who is still in `users` may stay. */
  async function renewVisit({ form: { secret: user } }) {
    if (!cas.users[user]) return failure('INVALID_TICKET');
    const ticket = cas.issue('renewal', { user });
    const reply = await validate({
      query: { ticket, service: 'renewal' },
      headers: { 'hallpass-visit-secret': 'wanted' },
    });
    return reply.replace('</cas:user>', `$&<cas:visitTicket>${ticket}</cas:visitTicket>`);
  }

  const routes = {
    '/login': login,
    '/logout': ({ query }) => redirect(query.service, { 'set-cookie': 'TGC=; Path=/cas; Max-Age=0' }),
    '/validate': ({ query }) => {
      const found = redeem(query);
      return found ? `yes\n${found.user}\n` : 'no\n\n';
    },
    '/renewVisit': renewVisit,
    '/serviceValidate': validate,
    '/p3/serviceValidate': validate,
    '/p3/proxyValidate': validate,
    '/proxy': ({ query }) => {
      const ticket = cas.issue(query.targetService, grants.get(query.pgt));
      return envelope(`<cas:proxySuccess><cas:proxyTicket>${ticket}</cas:proxyTicket></cas:proxySuccess>`);
    },
    '/v1/users': ({ form: { username, password } }) =>
      password === PASSWORD && cas.users[username]
        ? JSON.stringify({ authentication: { principal: { id: username, attributes: cas.users[username] } } })
        : { status: 401 },
  };

  const server = await listen(tls);
  server.handle(async (req, res) => {
    const url = new URL(req.url, server.url);
    const path = url.pathname.slice('/cas'.length);
    const form = Object.fromEntries(new URLSearchParams(await text(req)));
    const call = {
      path,
      url,
      query: Object.fromEntries(url.searchParams),
      form,
      headers: req.headers,
      socket: req.socket,
    };
    cas.calls.push(call);
    const answer = (await cas.overrides[path]?.(call)) ?? (await routes[path]?.(call)) ?? { status: 404 };
    const { status = 200, headers, body } = typeof answer === 'string' ? { body: answer } : answer;
    res.writeHead(status, headers).end(body);
  });
  return Object.assign(cas, { url: `${server.url}/cas`, stop: server.stop });
}
