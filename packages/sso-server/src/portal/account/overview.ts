// /account itself: the apps that a person may open, how they sign in, and where they are signed in.
import type { Context } from 'koa';
import { rightsOf } from '../../directory/records/rights.js';
import { iconOrigin } from '../../directory/services/icon.js';
import { titleOf } from '../../directory/services/registry.js';
import { deviceOf } from '../../http/device.js';
import { catalogue } from '../../http/messages.js';
import type { Site } from '../../http/site.js';
import type { SessionDetail } from '../../stores/sessions/contract.js';
import { renderForm } from '../form-errors.js';
import type { Portal } from '../portal.js';
import { requireLogin } from '../require-login.js';
import { queryValue } from './form-page.js';
import { mayAddAddress, mayReplaceAddress } from './mail-address.js';
import { ownApps, ownSessions, pendingMailOf } from './own-records.js';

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
  const apps = ownApps(site, account);
  const done = queryValue(ctx, 'done');
  renderForm(site, ctx, 'account/overview', {
    title: 'account.title',
    wide: true,
    done: catalogue('en').has(`done.${done}`) ? done : undefined,
    account,
    pendingMail,
    methodRows,
    isAdministrator: rightsOf(account.adminPermissions).length > 0,
    mayAddAddress: mayAddAddress(site, account),
    mayReplaceAddress: mayReplaceAddress(site, account),
    imageOrigins: apps.flatMap(({ icon }) => iconOrigin(icon) ?? []),
    apps: apps.map((service) => ({ ...service, title: titleOf(service) })),
    currentId: session.id,
    sessions: sessions.slice(0, MOST_SESSIONS).map((detail) => rowOf(site, detail)),
    unlisted: Math.max(sessions.length - MOST_SESSIONS, 0),
  });
}

function rowOf(
  { registry }: Pick<Site, 'registry'>,
  { session, lastUsedAt, visits }: SessionDetail,
): SessionRow {
  const { id, address, userAgent } = session;
  const apps = new Set(visits.map(({ service }) => registry.byName(service)?.title ?? service));
  return { id, device: deviceOf(userAgent), address, lastUsedAt: new Date(lastUsedAt), apps: [...apps] };
}
