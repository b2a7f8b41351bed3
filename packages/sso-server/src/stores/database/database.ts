// The contract over Prisma that both providers keep.
import type { Prisma } from './generated/sqlite/client.js';

/** The models are the same for both providers, so one client type serves. */
export type Client = Prisma.TransactionClient;

export interface Database {
  readonly provider: 'sqlite' | 'postgresql';
  /** It had no tables until it was opened. */
  readonly isNew: boolean;
  /**
   * Runs reads, or one write, outside a transaction. While another process holds SQLite's write lock, a write waits
   * for up to a minute, and holds up neither reads nor the event loop. An outage rejects with UnavailableError within about three seconds.
   */
  query<T>(work: (client: Client) => Promise<T>): Promise<T>;
  /**
   * Runs `work` all or nothing, and alone: no other such transaction, in any process, runs beside it. So what it has
   * read still holds when it commits, and ids commit in order. It must use only the client it is given.
   */
  transaction<T>(work: (client: Client) => Promise<T>): Promise<T>;
  /** Makes a write that changes nothing, and rejects if the database is unfit for writes. It may wait as `query` does. */
  check(): Promise<void>;
  /**
   * Changes when the tables are replaced by a restore, and rejects with UnavailableError while one is under way. SQLite
   * has none, since its file is restored only while no server runs.
   */
  generation?(): Promise<string>;
  close(): Promise<void>;
}
