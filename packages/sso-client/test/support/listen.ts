// A server on a free loopback port that lasts for one test.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { onTestFinished } from 'vitest';

export async function listen(tls) {
  const server = tls ? https.createServer({ cert: tls.cert, key: tls.key }) : http.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(stop);
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`,
    handle: (listener) => server.on('request', listener),
    http: server,
    stop,
  };
}
