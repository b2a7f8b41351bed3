// The app under load: one routed page, with the three middlewares when given a server's URL.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createSso } from '@hallpass/sso-client/koa';
import Router from '@koa/router';
import Koa from 'koa';

const [serverUrl] = process.argv.slice(2);
const server = createServer();
await once(server.listen(0, '127.0.0.1'), 'listening');
const appUrl = `http://127.0.0.1:${server.address().port}`;

const app = new Koa();
if (serverUrl) {
  const rules = [
    ['/public/**', 'anon'],
    ['/admin/**', 'authc, roles[admin]'],
    ['/docs/**', 'perms[doc:read]'],
  ];
  const sso = createSso({ serverUrl, appUrl, rules });
  app.use(sso.callback()).use(sso.logout()).use(sso.security());
}
const router = new Router().get('/docs/:id', (ctx) => {
  ctx.body = { id: ctx.params.id };
});
server.on('request', app.use(router.routes()).callback());

process.on('message', () => process.send(process.cpuUsage()));
process.on('disconnect', () => process.exit());
process.send(appUrl);
