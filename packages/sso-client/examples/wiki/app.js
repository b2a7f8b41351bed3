// A Koa and EJS app whose menus and pages follow the roles and permissions that the server releases.
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { createSso } from '@hallpass/sso-client/koa';
import Router from '@koa/router';
import ejs from 'ejs';
import Koa from 'koa';
import serve from 'koa-static';
import { address, links, ssoOptions } from '../shared/environment.js';
import { docs } from './docs.js';

const MAX_FORM_BYTES = 16 * 1024;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** `ctx.state` holds `subject` and the view helpers, `sso`. */
function render(ctx, view, data) {
  return ejs.renderFile(here(`views/${view}.ejs`), { ...ctx.state, ...data, links, path: ctx.path });
}

const sso = createSso({
  ...ssoOptions,
  rules: [
    ['/style.css', 'anon'],
    ['/about', 'gateway'],
    ['/reports/**', 'roles[manager]'],
    ['/profile', 'authc'],
    ['/docs/*/edit', 'sameOrigin, perms[doc:edit]'],
    ['/**', 'user'],
  ],
  filters: {
    sameOrigin: ({ context: ctx }) =>
      ctx.method !== 'POST' || ctx.get('origin') === new URL(links.app).origin,
  },
  async onDenied({ status, isApiCall }, ctx) {
    if (status === 403 && !isApiCall) return { status, body: await render(ctx, 'denied') };
  },
});

const show = (view) => async (ctx) => {
  ctx.set('cache-control', 'no-store');
  ctx.body = await render(ctx, view, { docs, doc: docs.get(ctx.params.id) });
};

const router = new Router()
  .param('id', (id, ctx, next) => (docs.has(id) ? next() : ctx.throw(404)))
  .get('/', show('home'))
  .get('/about', show('about'))
  .get('/reports', show('reports'))
  .get('/profile', show('profile'))
  .get(
    '/docs/:id',
    sso.requirePermissions((ctx) => `doc:read:${ctx.params.id}`),
    show('doc'),
  )
  .get('/docs/:id/edit', show('edit'))
  .post('/docs/:id/edit', async (ctx) => {
    ctx.assert(ctx.request.length <= MAX_FORM_BYTES, 413);
    docs.get(ctx.params.id).text = new URLSearchParams(await text(ctx.req)).get('text') ?? '';
    ctx.redirect(`/docs/${ctx.params.id}`);
  });

new Koa()
  .use(sso.callback())
  .use(sso.logout())
  .use(sso.security())
  .use(router.routes())
  .use(serve(here('../shared/public')))
  .listen(...address);
