// /healthz says that the process answers; /readyz that it can sign people in.
import type Router from '@koa/router';
import type { Site } from './site.js';

export function healthRoutes(router: Router, site: Site): void {
  router.get('/healthz', (ctx): void => {
    ctx.body = { status: 'ok' };
  });
  router.get('/readyz', async (ctx): Promise<void> => {
    const results = await Promise.allSettled([site.changes.catchUp(), site.stores.check()]);
    const [database, sessions] = results.map(({ status }) => (status === 'fulfilled' ? 'ok' : 'down'));
    const ready = database === 'ok' && sessions === 'ok';
    ctx.status = ready ? 200 : 503;
    ctx.body = { status: ready ? 'ok' : 'down', database, sessions };
  });
}
