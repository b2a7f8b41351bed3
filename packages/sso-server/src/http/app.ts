// The Koa app: what holds for every request, then the routes.
import Router, { type RouterContext } from '@koa/router';
import Koa, { type Context, type Middleware, type Next } from 'koa';
import { AREAS, type Area } from './areas.js';
import { errorAnswers } from './errors.js';
import { MAX_URL_BYTES, readQuery } from './form.js';
import { healthRoutes } from './health.js';
import { loginRoutes } from './login/routes.js';
import { logoutRoutes } from './logout.js';
import { createMetrics, type Metrics, metricsRoutes } from './metrics.js';
import { redirect } from './pages.js';
import { validationRoutes } from './protocol/validation.js';
import { RequestError } from './request-error.js';
import type { Site } from './site.js';

export async function createApp(site: Site): Promise<Koa> {
  const metrics = await createMetrics(site);
  const app = new Koa();
  // What reaches Koa itself is a broken connection.
  app.on('error', (error: unknown) => site.logger.debug({ err: error }, 'a connection failed'));
  if (metrics || site.logger.isLevelEnabled('debug')) app.use(measure(site, metrics));
  app.use(standardHeaders(site));
  app.use(errorAnswers(site));
  app.use(
    dispatch(
      site,
      routerFor(site, (router) => coreRoutes(router, site, metrics)),
    ),
  );
  return app;
}

export function coreRoutes(router: Router, site: Site, metrics: Metrics | undefined): void {
  loginRoutes(router, site);
  validationRoutes(router, site);
  logoutRoutes(router, site);
  healthRoutes(router, site);
  metricsRoutes(router, site, metrics);
  router.get('/assets/:name', (ctx) => site.assets.serve(ctx, ctx.params.name ?? ''));
  router.get('/', (ctx) => redirect(ctx, `${site.basePath}/login`));
}

function routerFor(site: Site, addRoutes: (router: Router, site: Site) => void): Router {
  const router = new Router({ prefix: site.basePath, sensitive: true });
  addRoutes(router, site);
  return router;
}

/** Nothing is cached unless a handler says so (appendix B). */
function standardHeaders({ settings }: Site): Middleware {
  const secure = settings.url.startsWith('https:');
  return (ctx: Context, next: Next): Promise<void> => {
    const { res } = ctx;
    res.setHeader('Cache-Control', 'no-store');
    res.setHeader('Pragma', 'no-cache');
    res.setHeader('Expires', 'Thu, 01 Jan 1970 00:00:00 GMT');
    res.setHeader('X-Content-Type-Options', 'nosniff');
    if (secure) res.setHeader('Strict-Transport-Security', 'max-age=31536000');
    return next();
  };
}

function measure({ logger }: Site, metrics: Metrics | undefined): Middleware {
  return async (ctx: Context, next: Next): Promise<void> => {
    const start = performance.now();
    await next();
    const ms = performance.now() - start;
    metrics?.observe(ctx, ms / 1000);
    logger.debug(
      { method: ctx.method, route: ctx.routerPath, status: ctx.status, ms: Math.round(ms) },
      'request',
    );
  };
}

type Handler = (ctx: Context) => Promise<unknown>;

function handlerOf(router: Router): Handler {
  const routes = router.routes();
  return (ctx: Context): Promise<unknown> =>
    routes(ctx as RouterContext, async (): Promise<never> => {
      const methods = new Set(router.match(ctx.path, ctx.method).path.flatMap((layer) => layer.methods));
      if (methods.size === 0) throw new RequestError('not-found');
      ctx.set('Allow', [...methods].join(', '));
      throw new RequestError('method-not-allowed');
    });
}

function dispatch(site: Site, coreRouter: Router): Middleware {
  const core = handlerOf(coreRouter);
  const doubledSlash = `${site.basePath}//`;
  const loaded = new Map<Area, Promise<Handler>>();
  const areas = new Map(AREAS.flatMap((area) => area.segments.map((segment) => [segment, area] as const)));

  return async (ctx: Context): Promise<unknown> => {
    // Some clients join a base URL that ends in "/" to a path that starts with one.
    if (ctx.url.startsWith(doubledSlash)) ctx.url = site.basePath + ctx.url.slice(site.basePath.length + 1);
    const [segment = ''] = ctx.path.slice(site.basePath.length + 1).split('/', 1);
    // These refuse a long URL themselves: validation in its own format, and logout once the session has ended.
    if (ctx.url.length > MAX_URL_BYTES && !/validate|proxy|p3|logout/i.test(segment)) readQuery(ctx);
    const area = areas.get(segment);
    if (area === undefined) return core(ctx);
    const handler =
      loaded.get(area) ?? area.load().then((addRoutes) => handlerOf(routerFor(site, addRoutes)));
    loaded.set(area, handler);
    return (await handler)(ctx);
  };
}
