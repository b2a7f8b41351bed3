// The same page on Fastify, with the plugin when given a server's URL.
import { createSso } from '@hallpass/sso-client/fastify';
import Fastify from 'fastify';
import { appUrl, rules, serve, serverUrl } from './app-process.js';

const app = Fastify();
if (serverUrl) await app.register(createSso({ serverUrl, appUrl, rules }).plugin);
await app.get('/docs/:id', async (request) => ({ id: request.params.id })).ready();
serve(app.routing);
