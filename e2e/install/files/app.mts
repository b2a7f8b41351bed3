// A user's Koa app, compiled and run against the installed client.
import { createSso } from '@hallpass/sso-client/koa';
import Koa from 'koa';

const { SERVER_URL = '', APP_URL = '' } = process.env;
const sso = createSso({ serverUrl: SERVER_URL, appUrl: APP_URL, rules: [['/docs/**', 'perms[doc:read]']] });

const app = new Koa();
app.use(sso.callback());
app.use(sso.logout());
app.use(sso.security());
app.use((ctx) => {
  ctx.body = `Hello, ${ctx.state.subject.username}`;
});
app.listen(Number(new URL(APP_URL).port), '127.0.0.1');
