// /account itself: the apps that a person may open, how they sign in, and where they are signed in.
import type { Context } from 'koa';
import { mayAddAddress } from '../../accounts/self-service/mail-address.js';
import { ownApps, ownSessions, pendingMailOf } from '../../accounts/self-service/overview.js';
import { rightsOf } from '../../directory/rights.js';
import { titleOf } from '../../services/registry.js';
import type { SessionDetail } from '../../sessions/contract.js';
import { deviceOf } from '../device.js';
import type { Portal } from '../login/portal.js';
import { renderForm } from '../login/problems.js';
import { requireLogin } from '../login/require-login.js';
import { catalogue } from '../messages.js';
import type { Site } from '../site.js';
import { queryValue } from './form-page.js';

interface SessionRow {
  id: string;
  device: string;
  address: string;
  lastUsedAt: Date;
  apps: string[];
}

/** A program that signs in often may have thousands. The rest are counted, and can be ended all together. */
const MOST_SESSIONS = 50;

export async function overviewPage(site: Portal, ctx: Context): Promise<void> {
  const login = await requireLogin(site, ctx, '/account');
  if (login === undefined) return;
  const { account, session } = login;
  const [pendingMail, sessions, methodRows] = await Promise.all([
    pendingMailOf(site, account),
    ownSessions(site, account),
    Promise.all(site.methods.flatMap((method) => method.accountRows?.(site, account) ?? [])),
  ]);
  const done = queryValue(ctx, 'done');
  renderForm(site, ctx, 'account/overview', {
    title: 'account.title',
    wide: true,
    done: catalogue('en').has(`done.${done}`) ? done : undefined,
    account,
    pendingMail,
    methodRows,
    isAdministrator: rightsOf(account.permissions).length > 0,
    mayAddAddress: mayAddAddress(site, account),
    apps: ownApps(site, account).map((service) => ({ ...service, title: titleOf(service) })),
    currentId: session.id,
    sessions: sessions.slice(0, MOST_SESSIONS).map((detail) => rowOf(site, detail)),
    unlisted: Math.max(sessions.length - MOST_SESSIONS, 0),
  });
}

function rowOf({ registry }: Site, { session, lastUsedAt, visits }: SessionDetail): SessionRow {
  const { id, address, userAgent } = session;
  const apps = new Set(visits.map(({ service }) => registry.byName(service)?.title ?? service));
  return { id, device: deviceOf(userAgent), address, lastUsedAt: new Date(lastUsedAt), apps: [...apps] };
}
