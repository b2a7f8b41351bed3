// Renders a page of the console inside its menu, and makes its links.
import type { Refusal } from '../../directory/changes/outcome.js';
import type { Right } from '../../directory/records/rights.js';
import { deviceOf } from '../../http/device.js';
import { catalogue, type Words } from '../../http/messages.js';
import { type PageData, redirect, renderPage } from '../../http/pages.js';
import { wallTime } from '../../system/time-zone.js';
import { type Administrator, outranking } from '../administrator.js';
import { REFUSAL_STATUS } from '../refusal-status.js';
import { marksOf } from './marks.js';
import type { ConsoleRequest } from './route.js';

type LinkQuery = Record<string, string | null | undefined>;

/** `area` is also the first word of every path that belongs under the item. */
const MENU: { area: string; path: string; right?: Right }[] = [
  { area: 'overview', path: '' },
  { area: 'user', path: '/users', right: 'sso:users:view' },
  { area: 'role', path: '/roles', right: 'sso:roles:view' },
  { area: 'service', path: '/services', right: 'sso:services:view' },
  { area: 'session', path: '/sessions', right: 'sso:sessions:view' },
  { area: 'out', path: '/out', right: 'sso:sessions:view' },
  { area: 'logout', path: '/logouts', right: 'sso:sessions:view' },
  { area: 'audit', path: '/audit', right: 'sso:audit:view' },
  { area: 'token', path: '/tokens', right: 'sso:tokens:view' },
];

/** What signs a user out. The notice that it is done leads on to "Are they out?". */
const SIGNING_OUT = [
  'admin.done.disable',
  'admin.done.delete-user',
  'admin.done.end-sessions',
  'admin.done.password',
];

export function linkTo({ site }: ConsoleRequest, path: string, query: LinkQuery = {}): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `${site.basePath}/admin${path}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

/** With `done` in the query, the next page says `admin.done.DONE`. */
export function goTo(request: ConsoleRequest, path: string, query: LinkQuery): undefined {
  redirect(request.ctx, linkTo(request, path, query));
  return undefined;
}

/** Whether these permissions allow something in Hallpass that the administrator may not do. */
export function isOutranked(admin: Administrator, permissions: string[]): boolean {
  return outranking(admin, permissions, '') !== undefined;
}

function hasMessage(key: string): boolean {
  return catalogue('en').has(key);
}

export function show(request: ConsoleRequest, view: string, data: PageData, status: number = 200): undefined {
  const { site, ctx, admin, login, query } = request;
  const may = (right: Right): boolean => admin.rights.includes(right);
  const rest = ctx.path.slice(`${site.basePath}/admin/`.length) || 'overview';
  const done = `admin.done.${query.get('done')}`;
  const numbers = new Intl.NumberFormat(site.languages.of(ctx));
  const page = {
    layout: admin.rights.length > 0 ? 'admin/layout' : 'layout',
    styles: [
      'admin.css',
      'admin-forms.css',
      'admin-tables.css',
      'admin-overview.css',
      'admin-connect.css',
      'admin-print.css',
    ],
    menu: MENU.filter(({ right }) => !right || may(right)),
    current: MENU.find(({ area }) => rest.startsWith(area)),
    done: ctx.method === 'GET' && hasMessage(done) ? done : undefined,
    signedOut: SIGNING_OUT.includes(done) && may('sso:sessions:view') ? request.name : '',
    login,
    may,
    isOutranked: (permissions: string[]): boolean => isOutranked(admin, permissions),
    hasMessage,
    deviceOf,
    link: (path: string, parameters?: LinkQuery): string => linkTo(request, path, parameters),
    number: (value: number): string => numbers.format(value),
    time: (iso: string): string => wallTime(site.settings.organisation.timeZone, Date.parse(iso)),
  };
  renderPage(site, ctx, `admin/${view}`, { ...page, ...data }, status);
  return undefined;
}

/** A page with the messages `admin.notice.KEY.title` and `admin.notice.KEY`. */
export function showForbidden(request: ConsoleRequest, key: string, words: Words = {}): void {
  const problems = [{ text: request.t(`admin.notice.${key}`, words) }];
  show(request, 'refused', { title: `admin.notice.${key}.title`, problems }, 403);
}

export function showRefusal(request: ConsoleRequest, refusal: Refusal): void {
  const problems = marksOf([], refusal, {}, request.t).get('') ?? [];
  const { reason } = refusal;
  show(request, 'refused', { title: `admin.refused.${reason}`, problems }, REFUSAL_STATUS[reason]);
}
