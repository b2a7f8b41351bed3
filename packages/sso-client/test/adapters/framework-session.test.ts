import fastifyCookie from '@fastify/cookie';
import fastifySession from '@fastify/session';
import express from 'express';
import expressSession from 'express-session';
import Fastify from 'fastify';
import Koa from 'koa';
import { createSession } from 'koa-session';
import { describe, expect, test } from 'vitest';
import { createSso as forExpress } from '../../src/adapters/express.js';
import { createSso as forFastify } from '../../src/adapters/fastify.js';
import { createSso as forKoa } from '../../src/adapters/koa.js';
import { STAY, startApp } from '../support/app.js';

const secret = 'a secret that is long enough for every library';

/** `/add/x` puts `x` in the cart, and every path shows it. */
function cart({ session, url }) {
  if (url.startsWith('/add/')) session.cart = (session.cart ?? '') + url.at(-1);
  return `[${session.cart ?? ''}]`;
}

const onKoa = (options) => (sso, order) => {
  const app = new Koa({ keys: [secret] });
  for (const middleware of order([createSession(options(), app), sso.security()])) app.use(middleware);
  return app.use((ctx) => Object.assign(ctx, { body: cart(ctx) })).callback();
};

function koaStore() {
  const saved = new Map();
  const get = async (key) => JSON.parse(saved.get(key) ?? 'null');
  return {
    store: {
      get,
      set: (key, value) => saved.set(key, JSON.stringify(value)),
      destroy: (key) => saved.delete(key),
    },
  };
}

const onExpress = (sso, order) =>
  express()
    .use(order([expressSession({ secret, resave: false, saveUninitialized: false }), sso.security()]))
    .use((req, res) => res.send(cart(req)));

async function onFastify(sso, order) {
  const app = Fastify().register(fastifyCookie);
  for (const [plugin, options] of order([
    [fastifySession, { secret, cookie: { secure: false } }],
    [sso.plugin],
  ])) {
    app.register(plugin, options);
  }
  await app.get('/*', async (request) => cart(request)).ready();
  return app.routing;
}

describe.each([
  ['koa-session in a cookie', forKoa, onKoa(() => ({}))],
  ['koa-session in a store', forKoa, onKoa(koaStore)],
  ['express-session', forExpress, onExpress],
  ['@fastify/session', forFastify, onFastify],
])('%s', (_name, createSso, build) => {
  test.each([
    ['before', (list) => list],
    ['after', (list) => list.toReversed()],
  ])('%s the SDK, a cart stays with its owner and passes to nobody else', async (_place, order) => {
    const rules = '/logout = logout\n/cart = user\n/** = anon';
    const app = await startApp({ createSso, build: (sso) => build(sso, order) }, { rules });
    const shared = app.browser('alice');
    const see = async (path) => (await shared.open(path)).body;
    const endByMessage = () => app.sendLogout(app.cas.issued.at(-1));
    expect([await see('/add/a'), await see('/cart'), await see('/add/b')]).toEqual(['[a]', '[a]', '[ab]']);
    await endByMessage();
    expect(await see('/cart')).toBe('[ab]');

    await endByMessage();
    app.cas.signIn(shared, 'bob');
    expect([await see('/cart'), await see('/add/c'), await see('/cart')]).toEqual(['[]', '[c]', '[c]']);

    await shared.open('/logout', STAY);
    expect(await see('/')).toBe('[]');
  });
});
