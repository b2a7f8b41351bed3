// Picks the server for each question. It stays with the one that answered last, so only one question waits for a dead one.
import { type Client, NoSuchObjectError, ResultCodeError } from 'ldapts';
import { messageOf } from '../../../system/errors.js';
import { REALM_DEADLINE } from '../guard.js';
import { isRefusal, type LdapServer } from './connection.js';

export type Connect = <T>(signal: AbortSignal, work: (client: Client) => Promise<T>) => Promise<T>;

/** How long a server may be silent before the next one is tried beside it, in milliseconds. */
const HEAD_START = 400;

export function withFailover(servers: readonly LdapServer[], warn: (message: string) => void): Connect {
  let order = [...servers];

  return async <T>(signal: AbortSignal, work: (client: Client) => Promise<T>): Promise<T> => {
    signal.throwIfAborted();
    const finished = new AbortController();
    const hangUp = (): void => finished.abort();
    signal.addEventListener('abort', hangUp);
    try {
      const { server, client } = await firstToAnswer(order, finished.signal);
      if (order[0] !== server) {
        warn(`${order[0]?.url} does not answer, so ${server.url} is used.`);
        order = [server, ...order.filter((other) => other !== server)];
      }
      return await work(client).catch((error: unknown): never => {
        if (!isRefusal(error)) order = [...order.filter((other) => other !== server), server];
        throw error;
      });
    } catch (error) {
      throw error instanceof ResultCodeError ? explained(error) : error;
    } finally {
      signal.removeEventListener('abort', hangUp);
      hangUp();
    }
  };
}

interface Opened {
  server: LdapServer;
  client: Client;
}

function firstToAnswer(servers: readonly LdapServer[], finished: AbortSignal): Promise<Opened> {
  return new Promise((resolve, reject) => {
    const waiting = [...servers];
    const faults: string[] = [];
    let headStart: NodeJS.Timeout | undefined;
    // The library's time limits do not cover the handshake of StartTLS.
    const deadline = setTimeout(
      () => reject(new Error(`no answer within ${REALM_DEADLINE / 1000} s`)),
      REALM_DEADLINE,
    );
    const stop = (): void => {
      waiting.length = 0;
      clearTimeout(headStart);
      clearTimeout(deadline);
    };
    finished.addEventListener('abort', () => {
      stop();
      reject(finished.reason);
    });

    function tryNext(): void {
      clearTimeout(headStart);
      const server = waiting.shift();
      if (!server) return;
      headStart = setTimeout(tryNext, HEAD_START);
      server.open(finished).then(
        (client) => {
          stop();
          resolve({ server, client });
          // It may have connected only after the question was over.
          if (finished.aborted) client.unbind().catch(() => {});
        },
        (error: unknown) => {
          faults.push(`${server.url}: ${messageOf(error)}`);
          if (faults.length < servers.length) tryNext();
          else reject(servers.length === 1 ? error : new Error(faults.join('; ')));
        },
      );
    }
    tryNext();
  });
}

/** The library's message is often no more than "Code: 0x20". */
function explained(cause: ResultCodeError): Error {
  const hint =
    cause instanceof NoSuchObjectError ? '; check userBase, groupBase and what bindDn may read' : '';
  return new Error(`the directory answered ${cause.name} (${cause.message.trim()})${hint}`, { cause });
}
