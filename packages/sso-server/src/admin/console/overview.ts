// The console's first page.
import { getActivity, newTally, type Tally } from '../overview.js';
import { listRealms } from '../realms.js';
import { getTotals } from '../totals.js';
import { show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

async function showOverview(request: ConsoleRequest, tally: Tally): Promise<undefined> {
  const { site, admin, ctx, query } = request;
  const period = query.get('period') === 'day' ? 'day' : 'fortnight';
  const found = await getActivity(site, admin, period, tally);
  const activity = found.ok ? found.value : undefined;
  // Counting a long audit log takes several requests, each going on from where the last one stopped.
  if (activity && activity.progress < 1) ctx.set('Refresh', '1');
  const realms = await listRealms(site, admin);
  return show(request, 'overview', {
    title: 'admin.menu.overview',
    totals: await getTotals(site, admin),
    realms: realms.ok ? realms.value.items : [],
    period,
    activity,
  });
}

export function overviewRoute(): ConsoleRoute {
  const tally = newTally();
  return { method: 'get', path: '', handle: (request) => showOverview(request, tally) };
}
