// Never run: `tsc -p test` shows that the subject's type reaches handlers with no casts.
import { createServer, type IncomingMessage } from 'node:http';
import Router from '@koa/router';
import express from 'express';
import Fastify from 'fastify';
import { Redis } from 'ioredis';
import Koa from 'koa';
import * as forExpress from '../../src/adapters/express.js';
import * as forFastify from '../../src/adapters/fastify.js';
import * as forKoa from '../../src/adapters/koa.js';

/** Takes a `Subject`, and refuses `any`, which is what an undeclared property would be. */
declare function isSubject<Value extends forKoa.Subject>(value: 0 extends 1 & Value ? never : Value): void;

const urls = { serverUrl: 'https://sso.example.test', appUrl: 'https://app.example.test' };

const koaSso = forKoa.createSso({
  ...urls,
  store: forKoa.redisStore(new Redis()),
  onLogin: (_, ctx) => ctx.ip,
});
const router = new Router().get(
  '/docs/:id',
  koaSso.requirePermissions((ctx) => `doc:read:${ctx.params.id}`),
  async (ctx) => {
    isSubject(ctx.state.subject);
    ctx.body = await koaSso.proxyTicket(ctx, urls.appUrl);
  },
);
new Koa()
  .use(koaSso.security())
  .use(router.routes())
  .use((ctx) => isSubject(ctx.state.subject));

const expressSso = forExpress.createSso({ ...urls, onLogin: (_, req) => req.ip });
express()
  .use(expressSso.security())
  .get(
    '/docs/:id',
    expressSso.requirePermissions((req) => `doc:read:${req.params.id}`),
    async (req, res) => {
      isSubject(req.subject);
      res.send(await expressSso.proxyTicket(req, urls.appUrl));
    },
  )
  .use(expressSso.errorHandler());

const security = forExpress.createSso<IncomingMessage>(urls).security();
createServer((req, res) => security(req, res, () => isSubject(req.subject)));

const rules = [['/admin/**', 'roles[admin]']];
const fastifySso = forFastify.createSso({ ...urls, rules, onLogin: (_, request) => request.ip });
Fastify()
  .register(fastifySso.plugin)
  .setErrorHandler(fastifySso.errorHandler())
  .get(
    '/',
    { onRequest: fastifySso.requireUser(), preHandler: [fastifySso.requireRoles('a')] },
    async ({ subject }) => {
      isSubject(subject);
      return subject.isGuest ? 0 : subject.username.length;
    },
  );

new Koa().use(({ state }) => {
  if (!state.subject.isGuest) state.subject.username.toUpperCase();
  state.subject = new forKoa.Subject();
});
express().use((req) => {
  if (!req.subject.isGuest) req.subject.username.toUpperCase();
  req.subject = new forKoa.Subject();
});
