// What to paste into an app to connect it, and how the connection has worked lately.
import { z } from 'zod';
import { done, type Outcome } from '../../directory/changes/outcome.js';
import { DAY } from '../../system/clock.js';
import type { AdminContext, Administrator } from '../administrator.js';
import { auditView, listAudit } from '../audit.js';
import { getService, type ServiceView } from './services.js';
import { appSettingsOf, snippetsOf } from './snippets.js';

const logoutHealth = z.object({
  state: z
    .enum(['working', 'failing', 'untried', 'never-told', 'not-needed'])
    .describe('`untried`: no message in the last day. `not-needed`: its proxy asks about every request.'),
  detail: z.string().optional().describe('The last error, or the time of the last message that arrived.'),
});

export const connectionView = z.object({
  name: z.string(),
  settings: z.record(z.string(), z.string()).describe('The addresses and ids that the app asks for.'),
  snippets: z.record(z.string(), z.string()).describe('Ready configuration, by client.'),
  logout: logoutHealth.optional().describe('Needs `sso:sessions:view` and `sso:audit:view`.'),
  events: z
    .array(auditView)
    .optional()
    .describe("The last day's latest entries and refusals. Needs `sso:audit:view`."),
});

export type ConnectionView = z.output<typeof connectionView>;
type ServiceEvents = NonNullable<ConnectionView['events']>;

const ENTRIES_AND_REFUSALS = ['validation', 'token', 'access-denied', 'validation-failed'];
const MOST_SHOWN = 10;
const MOST_READ = 500;

export async function getConnection(
  context: AdminContext,
  admin: Administrator,
  name: string,
): Promise<Outcome<ConnectionView>> {
  const found = await getService(context, admin, name);
  if (!found.ok) return found;
  const service = found.value;
  const from = new Date(context.clock.now() - DAY).toISOString();
  const audit = await listAudit(context, admin, { service: name, from, limit: MOST_READ });
  const events = audit.ok ? audit.value.items : undefined;
  const maySeeLogouts = events !== undefined && admin.rights.includes('sso:sessions:view');
  return done({
    name,
    settings: appSettingsOf(context.settings, service),
    snippets: await snippetsOf(context.settings, service),
    logout: maySeeLogouts ? await logoutHealthOf(context, service, events) : undefined,
    events: events?.filter(({ type }) => ENTRIES_AND_REFUSALS.includes(type)).slice(0, MOST_SHOWN),
  });
}

async function logoutHealthOf(
  { stores }: Pick<AdminContext, 'stores'>,
  service: ServiceView,
  events: ServiceEvents,
): Promise<z.output<typeof logoutHealth>> {
  const lists = await Promise.all([
    stores.logouts.list('pending', MOST_READ),
    stores.logouts.list('failed', MOST_READ),
  ]);
  const stuck = lists
    .flat()
    .find((message) => message.service === service.name && message.lastError !== null);
  if (stuck) return { state: 'failing', detail: stuck.lastError ?? undefined };
  if (service.forwardAuth) return { state: 'not-needed' };
  const { url, pattern, oidc, saml, singleLogout } = service;
  if (singleLogout === false || !(url ?? pattern ?? oidc?.backchannelLogoutUri ?? saml?.soapLogoutUrl)) {
    return { state: 'never-told' };
  }
  const delivered = events.find(({ type }) => type === 'logout-delivered');
  return delivered ? { state: 'working', detail: delivered.at } : { state: 'untried' };
}
