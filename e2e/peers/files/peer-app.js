// The settings that node-apps.ts passes to an app, and its HTTPS listener.
import { createServer } from 'node:https';

export const peer = JSON.parse(process.env.PEER);

/**
 * @param {import('node:http').RequestListener} handler
 * @returns {void}
 */
export function serve(handler) {
  createServer({ cert: peer.cert, key: peer.key }, handler).listen(peer.port, '127.0.0.1');
}
