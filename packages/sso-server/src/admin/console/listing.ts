// A page with filters above what they find. A bad filter is marked like any other field.
import type { Outcome } from '../../directory/changes/outcome.js';
import type { Right } from '../../directory/records/rights.js';
import { REFUSAL_STATUS } from '../refusal-status.js';
import { type Field, typedValues, type Values } from './fields.js';
import { marksOf } from './marks.js';
import { show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

export interface Listing {
  path: string;
  right: Right;
  /** Names the view, the title `admin.VIEW.title`, and the filters' messages `admin.VIEW.FILTER`. */
  view: string;
  filters: Field[];
  find(request: ConsoleRequest, input: Values): Promise<Outcome<unknown>>;
}

/** The filters that are filled in. */
export function filtersOf(fields: Field[], { query }: ConsoleRequest): Values {
  return Object.fromEntries(Object.entries(typedValues(fields, query)).filter(([, text]) => text !== ''));
}

export function listingRoute({ path, right, view, filters, find }: Listing): ConsoleRoute {
  async function handle(request: ConsoleRequest): Promise<undefined> {
    const values = filtersOf(filters, request);
    const after = request.query.get('after');
    const found = await find(request, after ? { ...values, after } : values);
    const data = {
      title: `admin.${view}.title`,
      kind: view,
      result: found.ok ? found.value : undefined,
      marks: found.ok ? new Map() : marksOf(filters, found, values, request.t),
      path,
      filters,
      values,
      after,
    };
    return show(request, view, data, found.ok ? 200 : REFUSAL_STATUS[found.reason]);
  }
  return { method: 'get', path, right, handle };
}
