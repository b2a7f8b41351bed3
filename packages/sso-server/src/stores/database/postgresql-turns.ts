// Makes the queries on one connection wait for each other.
import type pg from 'pg';

/** In a transaction Prisma asks for all of a row's relations at once. pg would queue them too, but prints a warning if it must. */
export function queryInTurns(client: pg.ClientBase): void {
  const send = client.query.bind(client);
  let last: Promise<unknown> = Promise.resolve();
  function query(...args: unknown[]): Promise<unknown> {
    const result = last.then((): unknown => Reflect.apply(send, client, args));
    last = result.catch((): undefined => undefined);
    return result;
  }
  Object.assign(client, { query });
}
