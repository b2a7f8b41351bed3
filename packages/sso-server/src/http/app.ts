// The Koa app: what holds for every request, then the routes.
import type Router from '@koa/router';
import Koa, { type Context, type Middleware, type Next } from 'koa';
import type { Area } from './areas.js';
import { dispatch } from './dispatch.js';
import { errorAnswers, logLateError } from './errors.js';
import { healthRoutes } from './health.js';
import { createMetrics, type Metrics, metricsRoutes } from './metrics.js';
import { redirect } from './pages.js';
import { refusePrefetch } from './prefetch.js';
import type { Site } from './site.js';

export async function createApp<Given extends Site>(site: Given, areas: Area<Given>[]): Promise<Koa> {
  const metrics = await createMetrics(site);
  const app = new Koa();
  app.on('error', (error: Error) => logLateError(site, error));
  if (metrics || site.logger.isLevelEnabled('debug')) app.use(measure(site, metrics));
  app.use(standardHeaders(site));
  app.use(errorAnswers(site));
  app.use(refusePrefetch);
  app.use(dispatch(site, (router) => coreRoutes(router, site, metrics), areas));
  return app;
}

export function coreRoutes(router: Router, site: Site, metrics: Metrics | undefined): void {
  healthRoutes(router, site);
  metricsRoutes(router, site, metrics);
  router.get('/assets/:name', (ctx) => site.assets.serve(ctx, ctx.params.name ?? ''));
  router.get('/', (ctx) => redirect(ctx, `${site.basePath}/login`));
}

/** Nothing is cached unless a handler says so (appendix B). */
function standardHeaders({ settings }: Pick<Site, 'settings'>): Middleware {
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

function measure({ logger }: Pick<Site, 'logger'>, metrics: Metrics | undefined): Middleware {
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
