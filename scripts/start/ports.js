// Picks loopback ports: the usual ones when they are free, and any others when not.
import { once } from 'node:events';
import { createServer } from 'node:net';

async function hold(port) {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

/** Takes names with their usual ports, and gives the names with URLs. */
export async function chooseUrls(usualPorts) {
  const urls = {};
  const held = [];
  for (const [name, usual] of Object.entries(usualPorts)) {
    const server = await hold(usual).catch(() => hold(0));
    const { port } = server.address();
    if (port !== usual) console.log(`Port ${usual} is busy, so ${name} uses ${port}.`);
    urls[name] = `http://127.0.0.1:${port}`;
    held.push(server);
  }
  await Promise.all(held.map((server) => once(server.close(), 'close')));
  return urls;
}
