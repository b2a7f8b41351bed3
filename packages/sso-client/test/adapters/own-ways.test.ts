// What one framework has and the others lack. All that they share is tested on each of FRAMEWORKS.
import { Catch } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createSso as forExpress } from '../../src/adapters/express.js';
import { createSso as forFastify } from '../../src/adapters/fastify.js';
import { createSso as forFetch } from '../../src/adapters/fetch.js';
import { RequiresGuest, RequiresRoles, SSO, SsoModule } from '../../src/adapters/nestjs.js';
import { signInAs } from '../../src/adapters/testing.js';
import { startApp } from '../support/app.js';
import { controllerOf, moduleOf } from '../support/more-frameworks.js';

const urls = { serverUrl: 'https://sso.test', appUrl: 'https://app.test' };
const open = { ...urls, rules: '/** = anon' };
const api = { ...urls, rules: '/** = authcBearer' };
const preflight = {
  method: 'OPTIONS',
  headers: { origin: 'https://spa.test', 'access-control-request-method': 'PUT' },
};
const as = async (sso, ...roles) => ({ cookie: await signInAs(sso, { username: 'bob', roles }) });

test('in Express, CORS middleware before security() answers a preflight', async () => {
  const cors = (req, res, next) => (req.method === 'OPTIONS' ? res.sendStatus(204) : next());
  const build = (sso) => express().use(cors, sso.security());
  const { browser } = await startApp({ createSso: forExpress, build }, { rules: api.rules });
  expect([await browser().status('/', preflight), await browser().status('/')]).toEqual([204, 401]);
});

describe('Fastify', () => {
  test('a CORS hook answers a preflight even when it is registered after the plugin', async () => {
    const app = await Fastify().register(forFastify(api).plugin);
    app.addHook('onRequest', (_request, reply) => void reply.code(204).send());
    const replies = [await app.inject({ url: '/', ...preflight }), await app.inject('/')];
    expect(replies.map(({ statusCode }) => statusCode)).toEqual([204, 401]);
  });

  test('with no error handler and a slow onSend hook, a refusal is 403 and runs no handler', async () => {
    const sso = forFastify(open);
    const reached = [];
    const app = Fastify()
      .register(sso.plugin)
      .addHook('onSend', () => new Promise((resolve) => setImmediate(resolve)))
      .get('/guard', { preHandler: sso.requireRoles('admin') }, async () => reached.push('guard'))
      .get('/check', async ({ subject }) => subject.checkRole('admin'));
    const headers = await as(sso, 'staff');
    const replies = [
      await app.inject({ url: '/guard', headers }),
      await app.inject({ url: '/check', headers }),
    ];
    expect([...replies.map(({ statusCode }) => statusCode), reached]).toEqual([403, 403, []]);
  });
});

test('in Hono with no error handler, a failed check is 403', async () => {
  const sso = forFetch(open);
  const app = new Hono().get('/', async (c) => (await sso.subjectOf(c.req.raw.headers)).checkRole('admin'));
  expect((await app.request('/', { headers: await as(sso, 'staff') })).status).toBe(403);
});

describe.each([
  ['Express', () => []],
  ['Fastify', () => [new FastifyAdapter()]],
])('NestJS on %s', (_name, platform) => {
  const ok = () => 'ok';
  const create = (definition) =>
    NestFactory.create(moduleOf(definition), ...platform(), { logger: false, abortOnError: false });

  async function start(options, controllers, prepare) {
    const app = await create({
      imports: [SsoModule.forRootAsync({ useFactory: async () => options })],
      controllers,
    });
    prepare?.(app);
    await app.listen(0, '127.0.0.1');
    onTestFinished(() => app.close());
    const url = await app.getUrl();
    const status = async (path, init) => (await fetch(url + path, { redirect: 'manual', ...init })).status;
    return { sso: app.get(SSO), status };
  }

  test("a class's requirements add to its method's, and the module works outside the global prefix", async () => {
    const controllers = [
      controllerOf('both', [RequiresRoles('a'), RequiresRoles('b')], ok, [RequiresRoles('c')]),
      controllerOf('join', [RequiresGuest()], ok),
      controllerOf('check', [], ({ subject }) => subject.checkRole('admin')),
    ];
    const { sso, status } = await start(open, controllers, (app) => app.setGlobalPrefix('v1'));
    const withRoles = async (path, roles) => status(path, { headers: await as(sso, ...roles) });
    expect(await Promise.all(['abc', 'ab', 'ac', 'bc'].map((roles) => withRoles('/v1/both', roles)))).toEqual(
      [200, 403, 403, 403],
    );
    expect([await withRoles('/v1/join', 'a'), await withRoles('/v1/check', 'a')]).toEqual([403, 403]);
    const paths = ['/v1/join', '/v1/both', '/v1/check', '/callback', '/logout'];
    expect(await Promise.all(paths.map((path) => status(path)))).toEqual([200, 302, 302, 302, 302]);
  });

  test('enableCors answers a preflight', async () => {
    const { status } = await start(api, [controllerOf('x', [], ok)], (app) => app.enableCors());
    expect([await status('/x', preflight), await status('/x')]).toEqual([204, 401]);
  });

  test("an app's filter that catches everything sees a plain 401", async () => {
    const { status } = await start(open, [controllerOf('x', [RequiresRoles('a')], ok)], (app) => {
      class Everything {
        catch(error, host) {
          app.getHttpAdapter().reply(host.switchToHttp().getResponse(), '', error.getStatus());
        }
      }
      app.useGlobalFilters(new (Reflect.decorate([Catch()], Everything))());
    });
    expect(await status('/x')).toBe(401);
  });

  test('a decorator without the module stops the start', async () => {
    await expect(create({ controllers: [controllerOf('x', [RequiresRoles('a')], ok)] })).rejects.toThrow(
      /SsoModule/,
    );
  });
});
