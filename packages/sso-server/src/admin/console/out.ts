// The console's routes for the report "Are they out?".
import type { Refusal } from '../../directory/changes/outcome.js';
import { exportOutReport } from '../out/export.js';
import { getOutReport } from '../out/report.js';
import { REFUSAL_STATUS } from '../refusal-status.js';
import type { Field, Values } from './fields.js';
import { filtersOf } from './listing.js';
import { marksOf } from './marks.js';
import { show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

const FILTERS: Field[] = [
  { name: 'user', control: 'text', required: true },
  { name: 'days', control: 'text' },
];

/** Other pages lead here with the user as `name`, as they do to any record. */
function valuesOf(request: ConsoleRequest): Values {
  return { ...(request.name && { user: request.name }), ...filtersOf(FILTERS, request) };
}

async function showReport(request: ConsoleRequest): Promise<undefined> {
  const values = valuesOf(request);
  const page = {
    title: 'admin.out.title',
    kind: 'out',
    path: '/out',
    filters: FILTERS,
    values,
    marks: new Map(),
    report: undefined,
  };
  if (values.user === undefined) return show(request, 'out', page);
  const found = await getOutReport(request.site, request.admin, values);
  if (found.ok) return show(request, 'out', { ...page, subject: found.value.user, report: found.value });
  const problems = found.problems.map(({ path, message }) => ({
    path: path.length > 0 ? path : ['user'],
    message,
  }));
  const marks = marksOf(FILTERS, { ...found, problems }, values, request.t);
  return show(request, 'out', { ...page, marks }, REFUSAL_STATUS[found.reason]);
}

async function download(request: ConsoleRequest): Promise<Refusal | undefined> {
  const csv = await exportOutReport(request.site, request.admin, valuesOf(request));
  if (!csv.ok) return csv;
  request.ctx.attachment('out.csv');
  request.ctx.body = csv.value.join('');
  return undefined;
}

export const OUT_ROUTES: ConsoleRoute[] = [
  { method: 'get', path: '/out', right: 'sso:sessions:view', handle: showReport },
  { method: 'get', path: '/out.csv', right: 'sso:sessions:view', handle: download },
];
