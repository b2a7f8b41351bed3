// A Koa app protected by our SDK, with nothing set but the two required options.
import { createSso } from '@hallpass/sso-client/koa';
import Koa from 'koa';
import { peer, serve } from './peer-app.js';

const sso = createSso({ serverUrl: peer.casUrl, appUrl: peer.url });

const app = new Koa()
  .use(sso.callback())
  .use(sso.logout())
  .use(sso.security())
  .use((ctx) => {
    const { username, attributes } = ctx.state.subject;
    ctx.body = { user: username, attributes };
  });
serve(app.callback());
