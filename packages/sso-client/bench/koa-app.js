// The app under load: one routed page, with the three middlewares when given a server's URL.
import { createSso } from '@hallpass/sso-client/koa';
import Router from '@koa/router';
import Koa from 'koa';
import { appUrl, rules, serve, serverUrl } from './app-process.js';

const app = new Koa();
if (serverUrl) {
  const sso = createSso({ serverUrl, appUrl, rules });
  app.use(sso.callback()).use(sso.logout()).use(sso.security());
}
const router = new Router().get('/docs/:id', (ctx) => {
  ctx.body = { id: ctx.params.id };
});
serve(app.use(router.routes()).callback());
