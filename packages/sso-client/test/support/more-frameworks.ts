// The app of frameworks.ts on the frameworks that have no middleware of Express's shape. Routers are at their laxest.
import 'reflect-metadata';
import fastifyStatic from '@fastify/static';
import { getRequestListener } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { All, Controller, Module, Req } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { createSso as createFastifySso } from '../../src/adapters/fastify.js';
import { createSso as createFetchSso } from '../../src/adapters/fetch.js';
import * as nest from '../../src/adapters/nestjs.js';

export const report = ({ subject }) => ({ ...subject, username: subject.username ?? null });

async function fastify(sso, { mount, prefix = mount ?? '', parser, files, routes, middleware }) {
  const routerOptions = {
    caseSensitive: false,
    ignoreTrailingSlash: true,
    ignoreDuplicateSlashes: true,
    useSemicolonDelimiter: true,
  };
  const app = Fastify({ routerOptions });
  app.setErrorHandler(sso.errorHandler());
  if (parser) app.addContentTypeParser('text/xml', { parseAs: 'string' }, async (_request, text) => text);
  app.addContentTypeParser('*', async () => undefined);
  if (middleware) for (const hook of middleware(sso)) app.addHook('onRequest', hook);
  else await app.register(sso.plugin);
  if (files) await app.register(fastifyStatic, { root: files, prefix: `${prefix}/` });
  for (const [path, ...steps] of routes) {
    app.all(prefix + path, { preHandler: steps.slice(0, -1) }, async (request) =>
      steps.at(-1)(request, request),
    );
  }
  if (files) app.get(`${prefix}/`, async (request) => report(request));
  app.setNotFoundHandler(async (request) => report(request));
  await app.ready();
  return app.routing;
}

function hono(sso, { mount, prefix = mount ?? '', files, routes, middleware = () => [sso.handle] }) {
  const app = new Hono({ strict: false });
  const use = (guard) => async (c, next) => {
    const { response, subject, helpers } = await guard(c.req.raw, {
      address: c.env.incoming.socket.remoteAddress,
    });
    c.set('state', { subject, sso: helpers });
    return response ?? next();
  };
  const run = (handler) => async (c) => {
    const body = await handler(c.get('state'), c.req.raw);
    return typeof body === 'string' ? c.text(body) : c.json(body);
  };
  for (const guard of middleware(sso)) app.use(use(guard));
  if (files)
    app.use(
      `${prefix}/*`,
      serveStatic({ root: files, rewriteRequestPath: (path) => path.slice(prefix.length) }),
    );
  for (const [path, ...steps] of routes)
    app.all(prefix + path, ...steps.slice(0, -1).map(use), run(steps.at(-1)));
  app.all('*', run(report));
  app.onError((error, c) => sso.handleError(c.req.raw, error).catch(() => c.text('', 500)));
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}

/** Nest's guards are decorators, and its module stands for all three middlewares. */
function createNestSso(options) {
  const or = { logical: 'or' };
  return {
    options,
    callback: () => ({}),
    logout: (logout) => ({ logout }),
    security: () => ({ rules: options.rules }),
    requireUser: nest.RequiresUser,
    requireAuthentication: nest.RequiresAuthentication,
    requireRoles: nest.RequiresRoles,
    requireAnyRole: (...roles) => nest.RequiresRoles(...roles, or),
    requirePermissions: nest.RequiresPermissions,
    requireAnyPermission: (...permissions) => nest.RequiresPermissions(...permissions, or),
  };
}

/** What `@Controller() class { @All(path) @Guard() handle(@Req() req) {} }` compiles to. */
export function controllerOf(path, decorators, handler, classDecorators = []) {
  class Route {
    handle(req) {
      return handler(req, req);
    }
  }
  Req()(Route.prototype, 'handle', 0);
  Reflect.decorate(
    [All(path), ...decorators],
    Route.prototype,
    'handle',
    Object.getOwnPropertyDescriptor(Route.prototype, 'handle'),
  );
  return Reflect.decorate([Controller(), ...classDecorators], Route);
}

export function moduleOf(definition) {
  return Reflect.decorate([Module(definition)], class Root {});
}

async function nestjs(sso, { mount, prefix = mount ?? '', parser, files, routes, middleware }) {
  const changes = middleware ? Object.assign({ rules: '/** = anon' }, ...middleware(sso)) : {};
  const controllers = routes.map(([path, ...steps]) =>
    controllerOf(prefix + path, steps.slice(0, -1), steps.at(-1)),
  );
  const statics = moduleOf({});
  statics.prototype.configure = () => files && app.use(prefix || '/', express.static(files));
  const root = moduleOf({
    imports: [nest.SsoModule.forRoot({ ...sso.options, ...changes }), { module: statics, global: true }],
    controllers: [...controllers, controllerOf('{*rest}', [], report)],
  });
  const app = await NestFactory.create(root, {
    logger: false,
    abortOnError: false,
    bodyParser: parser === true,
  });
  await app.init();
  const { setRules, invalidateGrants, loginUrl, proxyTicket, authorizeUpgrade } = app.get(nest.SSO);
  Object.assign(sso, { setRules, invalidateGrants, loginUrl, proxyTicket, authorizeUpgrade });
  return app.getHttpAdapter().getInstance();
}

export const MORE_FRAMEWORKS = [
  { name: 'Fastify', createSso: createFastifySso, build: fastify },
  { name: 'Hono', createSso: createFetchSso, build: hono, parsesUrls: true },
  { name: 'NestJS', createSso: createNestSso, build: nestjs },
];
