// Picks loopback ports: the wanted ones when they are free, and any others when not.
import { once } from 'node:events';
import { createServer } from 'node:net';

const NAMES = ['server', 'wiki', 'orders', 'notes'];

/** @typedef {{ server: string, wiki: string, orders: string, notes: string }} Urls */

/**
 * @param {string} list Such as "8080,3001,3002,3003". The last may be left out, and that app then takes any free port.
 * @returns {number[]}
 */
export function parsePorts(list) {
  const ports = list.split(',').map(Number);
  const isPort = (port) => Number.isInteger(port) && port > 0 && port < 65_536;
  if ([NAMES.length - 1, NAMES.length].includes(ports.length) && ports.every(isPort)) return ports;
  throw new Error(
    `--ports is "${list}". Give the ports of the server, the wiki, orders and notes, such as --ports 9080,4001,4002,4003.`,
  );
}

/**
 * @param {number} port
 * @returns {Promise<import('node:net').Server>}
 */
async function hold(port) {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

/**
 * Each port is held until all are chosen, so that none is chosen twice.
 * @param {number[]} ports
 * @returns {Promise<Urls>}
 */
export async function chooseUrls(ports) {
  const urls = {};
  const held = [];
  for (const [index, name] of NAMES.entries()) {
    const wanted = ports[index] ?? 0;
    const server = await hold(wanted).catch(() => hold(0));
    const { port } = server.address();
    if (wanted !== 0 && port !== wanted) console.log(`Port ${wanted} is busy, so ${name} uses ${port}.`);
    // Browsers refuse passkeys on an IP address.
    urls[name] = `http://${name === 'server' ? 'localhost' : '127.0.0.1'}:${port}`;
    held.push(server);
  }
  await Promise.all(held.map((server) => once(server.close(), 'close')));
  return urls;
}
