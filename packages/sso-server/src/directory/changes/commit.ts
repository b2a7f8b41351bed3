// The one way to make an administrative change: it, its audit rows and its notice to every node commit together.
import type { AuditEvent } from '../../stores/audit/events.js';
import type { Client, Database } from '../../stores/database/database.js';
import type { Clock } from '../../system/clock.js';
import { UnavailableError } from '../../system/errors.js';
import { insertRows } from '../records/insert-rows.js';
import { hasAdministrator } from '../records/rights.js';
import type { Change, ChangeFeed } from './change.js';
import { type Outcome, refuse } from './outcome.js';

export interface ChangeContext {
  database: Database;
  clock: Clock;
  changes: Pick<ChangeFeed, 'catchUp'>;
}

export interface Actor {
  /** For the audit log: a user's key, `token:NAME` or `cli:OS-USER`. */
  name: string;
  address?: string | undefined;
}

export interface OpenChange {
  readonly client: Client;
  readonly now: Date;
  audit(event: Omit<AuditEvent, 'actor' | 'address'>): void;
  /** Has every node drop what it knows of this, and tell the services. */
  touch(change: Change): void;
}

/** Past this many, checking every session is cheaper than following each change. */
export const MOST_CHANGES = 1000;

/** Prisma rolls a transaction back only when its callback throws. */
const ROLL_BACK = new Error('The change is not to be kept.');

/** Nothing is kept if `work` refuses or throws, if it leaves no administrator where there was one, or in a dry run. */
export async function commitChange<T>(
  context: ChangeContext,
  actor: Actor,
  work: (change: OpenChange) => Promise<Outcome<T>>,
  { dryRun = false }: { dryRun?: boolean | undefined } = {},
): Promise<Outcome<T>> {
  let discarded: Outcome<T> | undefined;
  let outcome: Outcome<T>;
  try {
    outcome = await context.database.transaction(async (client) => {
      const { change, writeRecords } = openChange(client, actor, new Date(context.clock.now()));
      const result = await keepingAnAdministrator(client, () => work(change));
      if (dryRun || !result.ok) {
        discarded = result;
        throw ROLL_BACK;
      }
      await writeRecords();
      return result;
    });
  } catch (error) {
    if (error === ROLL_BACK && discarded) return discarded;
    throw error;
  }
  await context.changes.catchUp().catch((error: unknown) => {
    // The change is made, so it must not be reported as failed. The feed reads it once the database is back.
    if (!(error instanceof UnavailableError)) throw error;
  });
  return outcome;
}

async function keepingAnAdministrator<T>(
  client: Client,
  work: () => Promise<Outcome<T>>,
): Promise<Outcome<T>> {
  const hadOne = await hasAdministrator(client);
  const outcome = await work();
  if (!outcome.ok || !hadOne || (await hasAdministrator(client))) return outcome;
  return refuse(
    'last-administrator',
    'This would leave no administrator. First give someone else a role with the permission sso:*.',
  );
}

function openChange(
  client: Client,
  actor: Actor,
  at: Date,
): { change: OpenChange; writeRecords(): Promise<void> } {
  const events: AuditEvent[] = [];
  const touched = new Map<string, Change>();
  return {
    change: {
      client,
      now: at,
      audit: (event: AuditEvent): void => void events.push(event),
      touch: (change: Change): void => void touched.set(`${change.kind} ${change.name}`, change),
    },
    async writeRecords(): Promise<void> {
      const { name, address = null } = actor;
      const rows = events.map(({ type, user = null, service = null, detail = null }) => ({
        at,
        type,
        actor: name,
        user,
        service,
        address,
        detail,
      }));
      await insertRows(client, 'AuditEvent', rows);
      if (touched.size === 0 && events.length > 0) {
        await client.change.create({ data: { kind: 'nothing', name: '', at, done: true } });
      }
      const changes =
        touched.size > MOST_CHANGES ? [{ kind: 'everything', name: '' }] : [...touched.values()];
      await insertRows(
        client,
        'Change',
        changes.map(({ kind, name }) => ({ kind, name, at })),
      );
    },
  };
}
