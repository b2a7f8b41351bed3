import { once } from 'node:events';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { memoryStore } from '../../src/index.js';
import { holdClock, startApp } from '../support/app.js';
import { PASSWORD, startCas } from '../support/cas-server.js';
import { WITH_ROUTERS } from '../support/frameworks.js';

const rules = '/open = anon\n/basic = authcBasic\n/broken = broken\n/logout = logout\n/** = roles[editor]';
const filters = { broken: () => Promise.reject(new Error('broken')) };

async function start(framework, options) {
  const app = await startApp(framework, {
    cas: await startCas({ renews: true }),
    rules,
    filters,
    ...options,
  });
  async function cookieOf(user) {
    const cookies = (await app.signedIn(user)).cookies(app.url);
    return cookies.map(({ key, value }) => `${key}=${value}`).join('; ');
  }
  return { ...app, cookieOf };
}

async function startWs(framework = WITH_ROUTERS[0], options = {}) {
  const app = await start(framework, options);
  const sockets = new WebSocketServer({ noServer: true });
  app.server.http.on('upgrade', async (req, socket, head) => {
    if (!(await app.sso.authorizeUpgrade(req, socket))) return;
    sockets.handleUpgrade(req, socket, head, (ws) =>
      ws.on('message', () => ws.send(req.subject.roles.join())),
    );
  });

  /** The open socket, or the status of the refusal. */
  function connect(path, headers) {
    const ws = new WebSocket(app.url.replace('http', 'ws') + path, { headers }).on('error', () => {});
    onTestFinished(() => ws.terminate());
    ws.roles = async () => {
      ws.send('');
      return String((await once(ws, 'message'))[0]);
    };
    return new Promise((resolve) =>
      ws.on('open', () => resolve(ws)).on('unexpected-response', (_req, res) => resolve(res.statusCode)),
    );
  }
  return { ...app, connect };
}

describe.each(WITH_ROUTERS)('$name', (framework) => {
  test('a handshake is judged by the rules and by its origin', async () => {
    const app = await startWs(framework, { webSocketOrigins: ['https://spa.test'] });
    const [cookie, bob] = [await app.cookieOf('alice'), await app.cookieOf('bob')];
    const refusals = await Promise.all([
      app.connect('/chat'),
      app.connect('/chat', { cookie: bob }),
      app.connect('/chat', { cookie, origin: 'https://evil.test' }),
      app.connect('/open', { cookie, origin: 'null' }),
      app.connect('/open/..%2Fchat'),
      app.connect('/broken'),
      app.connect('/logout', { cookie }),
    ]);
    expect(refusals).toEqual([401, 403, 403, 403, 400, 500, 403]);
    for (const origin of [app.url, 'https://spa.test']) {
      expect(await (await app.connect('/chat', { cookie, origin })).roles()).toBe('editor,staff');
    }
    expect(await (await app.connect('/open')).roles()).toBe('');
  });

  test('a socket outlives a new role, and closes when it loses the one that it needs', async () => {
    const app = await startWs(framework);
    const ws = await app.connect('/chat', { cookie: await app.cookieOf('alice') });
    app.cas.users.alice.roles = ['editor', 'new'];
    await app.sendLogout(app.cas.issued.at(-1));
    await expect.poll(ws.roles).toBe('editor,new');
    app.cas.users.alice.roles = ['new'];
    await Promise.all([once(ws, 'close'), app.sendLogout(app.cas.issued.at(-1))]);
  });
});

test('a logout on another node closes the socket, even under anon', async () => {
  const store = memoryStore();
  const holder = await startWs(WITH_ROUTERS[0], { store });
  const other = await startApp(WITH_ROUTERS[3], { store, cas: holder.cas, appUrl: holder.url });
  const cookie = await holder.cookieOf('alice');
  const [ws, guest] = [await holder.connect('/open', { cookie }), await holder.connect('/open')];
  await Promise.all([once(ws, 'close'), other.raw('/logout', { cookie })]);
  expect(await guest.roles()).toBe('');
});

test('an open socket does not keep its session from going idle, and a password is checked once', async () => {
  const advance = holdClock();
  const app = await startWs(WITH_ROUTERS[0], { idleSeconds: 60 });
  const authorization = `Basic ${Buffer.from(`bob:${PASSWORD}`).toString('base64')}`;
  const program = await app.connect('/basic', { authorization });
  const ws = await app.connect('/chat', { cookie: await app.cookieOf('alice') });
  const ticking = setInterval(() => advance(2), 50);
  onTestFinished(() => clearInterval(ticking));
  await once(ws, 'close');
  expect([await program.roles(), app.cas.callsTo('/v1/users').length]).toEqual(['staff', 1]);
});

describe('socket.io', () => {
  async function startIo(guard) {
    const app = await start(WITH_ROUTERS[2]);
    const server = guard(app);
    onTestFinished(() => server.engine.close());
    server.on('connection', (socket) => socket.emit('hello', socket.request.subject.username));
    function connect(cookie = '', transports = ['websocket']) {
      const socket = io(app.url, {
        transports,
        extraHeaders: { cookie },
        reconnection: false,
        forceNew: true,
      });
      onTestFinished(() => socket.close());
      const greeting = new Promise((resolve) =>
        socket.on('hello', resolve).on('connect_error', () => resolve('refused')),
      );
      return { socket, greeting };
    }
    return { ...app, connect };
  }

  test('allowRequest admits by the rules, refuses polling, and disconnects at logout', async () => {
    const app = await startIo(
      ({ server, sso }) =>
        new Server(server.http, {
          allowRequest: async (req, done) => {
            if (await sso.authorizeUpgrade(req, req.socket)) done(null, true);
          },
        }),
    );
    const cookie = await app.cookieOf('alice');
    const clients = [
      app.connect(cookie),
      app.connect(),
      app.connect(await app.cookieOf('bob')),
      app.connect(cookie, ['polling']),
    ];
    expect(await Promise.all(clients.map(({ greeting }) => greeting))).toEqual([
      'alice',
      'refused',
      'refused',
      'refused',
    ]);
    await Promise.all([once(clients[0].socket, 'disconnect'), app.raw('/logout', { cookie })]);
  });

  test('security() in engine.use refuses a guest with no TypeError', async () => {
    const faults = [];
    const app = await startIo(({ server, sso }) => {
      const created = new Server(server.http);
      created.engine.use((req, res, next) =>
        sso.security()(req, res, (error) => next(error && faults.push(error))),
      );
      return created;
    });
    expect([
      await app.connect().greeting,
      await app.connect(await app.cookieOf('alice')).greeting,
      faults,
    ]).toEqual(['refused', 'alice', []]);
  });
});
