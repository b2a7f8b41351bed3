// Has the server check a user name and password, through the REST endpoint /v1/users.
import { isRecord } from '../is-record.js';
import { type Principal, toAttributes } from './principal.js';
import { type CasServer, callServer, unexpectedReply } from './server.js';

export type PasswordCheck =
  | { result: 'accepted'; principal: Principal }
  | { result: 'wrong' }
  | { result: 'forbidden' }
  | { result: 'throttled'; retryAfter: string | undefined };

export async function checkPassword(
  server: CasServer,
  form: { username: string; password: string; service: string },
  clientAddress: string | undefined,
): Promise<PasswordCheck> {
  // With the caller's address, the server throttles the one who guesses and not this whole app.
  const headers = { accept: 'application/json', ...(clientAddress && { 'x-forwarded-for': clientAddress }) };
  const reply = await callServer(server, '/v1/users', { form, headers });
  if (reply.status === 400 || reply.status === 401) return { result: 'wrong' };
  if (reply.status === 403) return { result: 'forbidden' };
  if (reply.status === 429) return { result: 'throttled', retryAfter: reply.retryAfter };

  const principal = reply.status === 200 ? readPrincipal(reply.text) : undefined;
  if (principal === undefined) throw unexpectedReply('/v1/users', reply);
  return { result: 'accepted', principal };
}

function readPrincipal(json: string): Principal | undefined {
  try {
    const found: unknown = JSON.parse(json).authentication.principal;
    if (!isRecord(found) || typeof found.id !== 'string' || found.id === '') return undefined;
    return { username: found.id, attributes: toAttributes(found.attributes), remembered: false };
  } catch {
    return undefined;
  }
}
