// Takes a request to its route: one of the core, or one of an area that is loaded when it is first asked for.
import Router, { type RouterContext, type RouterMiddleware } from '@koa/router';
import type { Context, Middleware } from 'koa';
import type { AddRoutes, Area } from './areas.js';
import { refuseUnrouted } from './errors.js';
import type { Site } from './site.js';
import { isUrlTooLong, ownUrlCheck, urlTooLong } from './url-limit.js';

type RouteHandler = (ctx: Context) => unknown;

export function dispatch<Given extends Site>(
  site: Given,
  coreRoutes: AddRoutes<Given>,
  areas: Area<Given>[],
): Middleware {
  const { basePath } = site;
  const core = handlerOf(site, [coreRoutes]);
  const doubledSlash = `${basePath}//`;
  const served = new Set(areas.flatMap(({ segments }) => segments));
  const loaded = new Map<string, RouteHandler>();

  async function load(segment: string): Promise<RouteHandler> {
    const sharing = areas.filter(({ segments }) => segments.includes(segment));
    const routes = await Promise.all(sharing.map((area) => area.load()));
    const handler = loaded.get(segment) ?? handlerOf(site, routes);
    loaded.set(segment, handler);
    return handler;
  }

  return (ctx: Context): unknown => {
    // Some clients join a base URL that ends in "/" to a path that starts with one.
    if (ctx.url.startsWith(doubledSlash)) ctx.url = basePath + ctx.url.slice(basePath.length + 1);
    const [segment = ''] = ctx.path.slice(basePath.length + 1).split('/', 1);
    if (!served.has(segment)) return core(ctx);
    const handler = loaded.get(segment);
    return handler ? handler(ctx) : load(segment).then((loadedNow) => loadedNow(ctx));
  };
}

function handlerOf<Given extends Site>(site: Given, groups: AddRoutes<Given>[]): RouteHandler {
  const router = new Router({ prefix: site.basePath, sensitive: true });
  for (const addRoutes of groups) addRoutes(router, site);
  const routes = router.routes();
  const shortcuts = shortcutsOf(router);
  return (ctx: Context): unknown => {
    if (isUrlTooLong(ctx) && !matchedHandlers(router, ctx).includes(ownUrlCheck)) throw urlTooLong();
    const unrouted = async (): Promise<never> => refuseUnrouted(router, ctx);
    const shortcut = ctx.method === 'GET' ? shortcuts.get(ctx.path) : undefined;
    if (shortcut === undefined) return routes(ctx as RouterContext, unrouted);
    ctx.routerPath = ctx.path;
    return shortcut(ctx as RouterContext, unrouted);
  };
}

/** The router builds a chain of handlers anew for each request. A GET of a fixed path with one handler needs none. */
function shortcutsOf(router: Router): Map<string, RouterMiddleware> {
  const shortcuts = new Map<string, RouterMiddleware>();
  for (const { path, paramNames } of router.stack) {
    if (typeof path !== 'string' || paramNames.length > 0) continue;
    const layers = router.match(path, 'GET').pathAndMethod;
    const [handler, ...more] = layers.flatMap(({ stack }) => stack).filter((one) => one !== ownUrlCheck);
    if (handler && more.length === 0 && layers[0]?.path === path) shortcuts.set(path, handler);
  }
  return shortcuts;
}

function matchedHandlers(router: Router, ctx: Context): object[] {
  return router.match(ctx.path, ctx.method).pathAndMethod.flatMap((layer) => layer.stack);
}
