// The console's routes for the audit log.
import { Readable } from 'node:stream';
import type { Refusal } from '../../directory/changes/outcome.js';
import type { ActivityType } from '../../stores/audit/events.js';
import { exportAudit, listAudit } from '../audit.js';
import type { Field } from './fields.js';
import { filtersOf, listingRoute } from './listing.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

const TYPES: (ActivityType | `${string}.`)[] = [
  'login',
  'login-failed',
  'access-denied',
  'validation',
  'validation-failed',
  'token',
  'logout',
  'revocation',
  'logout-delivered',
  'logout-abandoned',
  'logout-unsent',
  'dropped',
  'user.',
  'role.',
  'service.',
  'token.',
  'key.',
  'message.',
];

const FILTERS: Field[] = [
  { name: 'type', control: 'text', suggestions: TYPES },
  { name: 'user', control: 'text' },
  { name: 'actor', control: 'text' },
  { name: 'service', control: 'text' },
  { name: 'address', control: 'text' },
  { name: 'from', control: 'date' },
  { name: 'to', control: 'date' },
];

async function download(request: ConsoleRequest): Promise<Refusal | undefined> {
  const { site, admin, ctx } = request;
  const csv = await exportAudit(site, admin, filtersOf(FILTERS, request));
  if (!csv.ok) return csv;
  ctx.attachment('audit.csv');
  ctx.body = Readable.from(csv.value);
  return undefined;
}

export const AUDIT_ROUTES: ConsoleRoute[] = [
  listingRoute({
    path: '/audit',
    right: 'sso:audit:view',
    view: 'audit',
    filters: FILTERS,
    find: ({ site, admin }, input) => listAudit(site, admin, input),
  }),
  { method: 'get', path: '/audit.csv', right: 'sso:audit:view', handle: download },
];
