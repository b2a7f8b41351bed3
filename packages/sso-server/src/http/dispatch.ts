// Takes a request to its route: one of the core, or one of an area that is loaded when it is first asked for.
import Router, { type RouterContext } from '@koa/router';
import type { Context, Middleware } from 'koa';
import { AREAS, type Area } from './areas.js';
import { refuseUnrouted } from './errors.js';
import type { Site } from './site.js';
import { hasOwnUrlCheck, isUrlTooLong, urlTooLong } from './url-limit.js';

type AddRoutes = (router: Router, site: Site) => void;
type Handler = (ctx: Context) => Promise<unknown>;

export function dispatch(site: Site, coreRoutes: AddRoutes): Middleware {
  const { basePath } = site;
  const core = handlerOf(site, coreRoutes);
  const doubledSlash = `${basePath}//`;
  const loaded = new Map<Area, Promise<Handler>>();
  const areas = new Map(AREAS.flatMap((area) => area.segments.map((segment) => [segment, area] as const)));

  return async (ctx: Context): Promise<unknown> => {
    // Some clients join a base URL that ends in "/" to a path that starts with one.
    if (ctx.url.startsWith(doubledSlash)) ctx.url = basePath + ctx.url.slice(basePath.length + 1);
    const [segment = ''] = ctx.path.slice(basePath.length + 1).split('/', 1);
    const area = areas.get(segment);
    if (area === undefined) return core(ctx);
    const handler = loaded.get(area) ?? area.load().then((addRoutes) => handlerOf(site, addRoutes));
    loaded.set(area, handler);
    return (await handler)(ctx);
  };
}

function handlerOf(site: Site, addRoutes: AddRoutes): Handler {
  const router = new Router({ prefix: site.basePath, sensitive: true });
  addRoutes(router, site);
  const routes = router.routes();
  return (ctx: Context): Promise<unknown> => {
    if (isUrlTooLong(ctx) && !matchedHandlers(router, ctx).some(hasOwnUrlCheck)) throw urlTooLong();
    return routes(ctx as RouterContext, async () => refuseUnrouted(router, ctx));
  };
}

function matchedHandlers(router: Router, ctx: Context): object[] {
  return router.match(ctx.path, ctx.method).pathAndMethod.flatMap((layer) => layer.stack);
}
