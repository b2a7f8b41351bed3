// The console's first page, and the whole list of administrators that it leads to.
import type { Refusal } from '../../directory/changes/outcome.js';
import { RIGHTS } from '../../directory/records/rights.js';
import { SECOND } from '../../system/clock.js';
import { getHealth, type HealthWatcher, newHealthWatcher } from '../health/health.js';
import { getActivity, newTally, type Tally } from '../overview.js';
import { listRealms } from '../realms.js';
import { listAdministrators } from '../rights-holders.js';
import { getTotals } from '../totals.js';
import { show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

/** A part that takes longer is shown as not answering, and the next view has its result. */
const HEALTH_PATIENCE = 1.5 * SECOND;

async function showOverview(
  request: ConsoleRequest,
  tally: Tally,
  watcher: HealthWatcher,
): Promise<undefined> {
  const { site, admin, ctx, query } = request;
  const period = query.get('period') === 'day' ? 'day' : 'fortnight';
  const [found, health, holders] = await Promise.all([
    getActivity(site, admin, period, tally),
    getHealth(site, admin, watcher),
    listAdministrators(site, admin),
  ]);
  const activity = found.ok ? found.value : undefined;
  // Counting a long audit log takes several requests, each going on from where the last one stopped.
  if (activity && activity.progress < 1) ctx.set('Refresh', '1');
  const realms = await listRealms(site, admin);
  return show(request, 'overview', {
    title: 'admin.menu.overview',
    totals: await getTotals(site, admin),
    realms: realms.ok ? realms.value.items : [],
    health: health.ok ? health.value : undefined,
    holders: holders.ok ? holders.value : undefined,
    allRights: RIGHTS.length,
    period,
    activity,
  });
}

async function showAdministrators(request: ConsoleRequest): Promise<Refusal | undefined> {
  const found = await listAdministrators(request.site, request.admin);
  if (!found.ok) return found;
  return show(request, 'administrators', {
    title: 'admin.administrators.title',
    holders: found.value,
    allRights: RIGHTS.length,
  });
}

export function overviewRoutes(): ConsoleRoute[] {
  const [tally, watcher] = [newTally(), newHealthWatcher(HEALTH_PATIENCE)];
  return [
    { method: 'get', path: '', handle: (request) => showOverview(request, tally, watcher) },
    { method: 'get', path: '/administrators', right: 'sso:users:view', handle: showAdministrators },
  ];
}
