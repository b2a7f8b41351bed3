// Trades the ticket that a browser brings to the app's host for a cookie there.
import type { Context } from 'koa';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { type NewVisit, redeemTicket, type TicketRefusal } from '../../sessions/visits/redeem-ticket.js';
import type { Ticket } from '../../stores/sessions/contract.js';
import { hashOf, newIdentifier } from '../../system/identifiers.js';
import { checkPass } from './check.js';
import { PASS, type ProxiedApp, TICKET } from './proxied-app.js';

interface Traded {
  ok: true;
  pass: string;
  returnUrl: string | undefined;
}

interface NotTraded extends TicketRefusal {
  /** Where a new sign-in can start by itself, with no risk of a loop. */
  retryUrl?: string | undefined;
}

export async function finishCallback(
  site: Site,
  ctx: Context,
  app: ProxiedApp,
  ticket: string,
): Promise<void> {
  const { name } = app.target.service;
  const state = app.state.read(ctx);
  const result = await redeemTicket<Traded, NotTraded>(site, ticket, {
    prefixes: [TICKET],
    address: site.addressOf(ctx),
    caller: { service: name },
    misuse: (issued) => misuse(issued, name, state),
    refuse: ({ reason, detail }) => ({
      ok: false,
      code: reason,
      description: 'The ticket lets nobody in.',
      detail,
    }),
    answer: (visit) => grantPass(site, visit),
  });
  if (result.ok) {
    app.pass.set(ctx, result.pass);
    return redirect(ctx, result.returnUrl ?? app.target.url);
  }
  if (result.retryUrl !== undefined) return redirect(ctx, result.retryUrl);
  // The Back button brings a used ticket.
  if ((await checkPass(site, ctx, app)).ok) return redirect(ctx, app.target.url);
  const problem = state === undefined ? 'no-cookie' : 'expired';
  redirect(ctx, `${site.settings.url}/forward-auth/${encodeURIComponent(name)}/${problem}`);
}

function misuse({ service, terms }: Ticket, name: string, state: string | undefined): NotTraded | undefined {
  if (service !== name) {
    return {
      ok: false,
      code: 'other-service',
      description: `The ticket was brought to the proxy of "${name}".`,
    };
  }
  if (state !== undefined && hashOf(state) === terms?.state) return undefined;
  // Tabs that open at once each set the cookie, and only the last one stays. The others start again with that one.
  const retryUrl = state === undefined ? undefined : terms?.returnUrl;
  return {
    ok: false,
    code: 'other-browser',
    description: 'This browser did not ask for the ticket.',
    retryUrl,
  };
}

async function grantPass(
  { stores }: Pick<Site, 'stores'>,
  { session, ticket }: NewVisit,
): Promise<Traded | NotTraded> {
  const pass = newIdentifier(PASS, session.id);
  const grant = { service: ticket.service, url: ticket.url, remembered: ticket.remembered, proxies: [] };
  if (!(await stores.grants.saveGrant(session.id, pass, grant))) {
    return { ok: false, code: 'ended', description: 'The session has ended.' };
  }
  return { ok: true, pass, returnUrl: ticket.terms?.returnUrl };
}
