// What the apps under load share: a port, the rules, and the line to the driver.
import { once } from 'node:events';
import { createServer } from 'node:http';

const server = createServer();
await once(server.listen(0, '127.0.0.1'), 'listening');

export const [serverUrl] = process.argv.slice(2);
export const appUrl = `http://127.0.0.1:${server.address().port}`;
export const rules = [
  ['/public/**', 'anon'],
  ['/admin/**', 'authc, roles[admin]'],
  ['/docs/**', 'perms[doc:read]'],
];

/** @param {import('node:http').RequestListener} listener */
export function serve(listener) {
  server.on('request', listener);
  process.on('message', () => process.send(process.cpuUsage()));
  process.on('disconnect', () => process.exit());
  process.send(appUrl);
}
