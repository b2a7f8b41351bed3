// The same app on each framework. A route is `[path, ...guards, handler]`; any other path reports its subject.
import { bodyParser } from '@koa/bodyparser';
import Router from '@koa/router';
import express5 from 'express';
import express4 from 'express4';
import Koa from 'koa';
import koaMount from 'koa-mount';
import koaStatic from 'koa-static';
import { createSso as createExpressSso } from '../../src/adapters/express.js';
import { createSso as createKoaSso } from '../../src/adapters/koa.js';
import { MORE_FRAMEWORKS, report } from './more-frameworks.js';

const standard = (sso) => [sso.callback(), sso.logout(), sso.security()];

function koa(sso, { mount, prefix, parser, files, routes, middleware = standard }) {
  const app = new Koa();
  if (parser) app.use(bodyParser({ enableTypes: ['form', 'json', 'xml'] }));
  for (const step of middleware(sso)) app.use(step);
  if (files) app.use(koaStatic(files));
  const run = (handler) => async (ctx) => {
    ctx.body = await handler(ctx.state, ctx);
  };
  const router = new Router({ prefix });
  for (const [path, ...steps] of routes) router.all(path, ...steps.slice(0, -1), run(steps.at(-1)));
  app.use(router.routes()).use(run(report));
  const outer = mount ? new Koa().use(koaMount(mount, app)) : app;
  outer.silent = true;
  return outer.callback();
}

function onExpress(express) {
  return (sso, { mount, prefix = '', parser, files, routes, middleware = standard }) => {
    const app = express();
    if (parser)
      app.use(express.json(), express.urlencoded({ extended: true }), express.raw({ type: '*/xml' }));
    for (const step of middleware(sso)) app.use(step);
    if (files) app.use(express.static(files));
    const run = (handler) => (req, res, next) =>
      Promise.resolve()
        .then(() => handler(res.locals, req))
        .then((body) => res.send(body), next);
    for (const [path, ...steps] of routes) app.all(prefix + path, ...steps.slice(0, -1), run(steps.at(-1)));
    app.use(run(report), sso.errorHandler());
    return mount ? express().use(mount, app) : app;
  };
}

function nodeHttp(sso, { routes, middleware = standard }) {
  return (req, res) => {
    const [, ...steps] = routes.find(([path]) => path === req.url.split('?')[0]) ?? ['', report];
    const handler = steps.pop();
    const queue = [...middleware(sso), ...steps];
    const fail = (error) => sso.errorHandler()(error, req, res, () => res.writeHead(500).end());
    const respond = async () => {
      const body = await handler(req, req);
      res.end(typeof body === 'string' ? body : JSON.stringify(body));
    };
    const next = (error) => {
      if (error) fail(error);
      else if (queue.length > 0) queue.shift()(req, res, next);
      else respond().catch(fail);
    };
    next();
  };
}

/** These can be mounted, and let middleware rewrite the URL. */
export const WITH_MOUNTS = [
  { name: 'Koa', createSso: createKoaSso, build: koa },
  { name: 'Express 4', createSso: createExpressSso, build: onExpress(express4) },
  { name: 'Express 5', createSso: createExpressSso, build: onExpress(express5) },
];

export const WITH_ROUTERS = [...WITH_MOUNTS, ...MORE_FRAMEWORKS];

export const FRAMEWORKS = [
  ...WITH_ROUTERS,
  { name: 'node:http', createSso: createExpressSso, build: nodeHttp },
];
