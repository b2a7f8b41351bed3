// After a restore or a failover, sessions may rest on users and rights that the database has lost. No row says which, so
// all sessions are reconciled. The session store keeps a bookmark in the changes, which shows a restore that no node saw.
import { z } from 'zod';
import { POLL_INTERVAL } from '../../directory/changes/feed.js';
import { changesAfter, isSamePosition, type Position } from '../../directory/changes/history.js';
import type { Hallpass } from '../../hallpass.js';
import { type RepeatingJob, repeat } from '../../system/repeat.js';

type RewindContext = Pick<Hallpass, 'database' | 'stores' | 'changes' | 'clock' | 'logger'>;

const bookmarkSchema = z.object({ generation: z.string(), id: z.number(), fingerprint: z.string() });

const DATABASE_REWOUND =
  'The database was restored, replaced or failed over, and may have lost changes: make those again. All sessions are being checked against it.';
const SESSIONS_REWOUND =
  'The session store is older than the database, as after a restore. All sessions are being checked.';

export function watchForRewinds(context: RewindContext): RepeatingJob {
  const { database, stores, changes, logger } = context;
  let checked: Position | undefined;
  let handled = 0;

  return repeat('restore check', POLL_INTERVAL, logger, async (): Promise<void> => {
    const [position, rewinds] = [changes.position(), changes.rewinds()];
    if (!position || (checked && isSamePosition(checked, position) && rewinds === handled)) return;

    const bookmark = parseBookmark(await stores.bookmark.read());
    const warning =
      rewinds > handled ? DATABASE_REWOUND : bookmark && (await mismatch(context, bookmark, !checked));
    // With no bookmark, nothing says which database the sessions rest on.
    const isInDoubt = warning !== undefined || (!bookmark && (await stores.sessions.count()) > 0);

    if (isInDoubt && !(await database.query((client) => client.user.findFirst({ select: { key: true } })))) {
      // No session works on it. Ending them all would punish a wrong URL, or a start before the data is moved in.
      logger.warn(
        'The database has no users, but the session store was used with one that had. Check SSO_DATABASE_URL.',
      );
    } else {
      if (isInDoubt) await reconcileEverything(context);
      if (warning) logger.warn(warning);
      await stores.bookmark.save(JSON.stringify(position));
    }
    [checked, handled] = [position, rewinds];
  });
}

function parseBookmark(text: string | undefined): Position | undefined {
  try {
    return bookmarkSchema.parse(JSON.parse(text ?? ''));
  } catch {
    return undefined;
  }
}

async function mismatch(
  { database }: RewindContext,
  bookmark: Position,
  isStart: boolean,
): Promise<string | undefined> {
  if ((await changesAfter(database, bookmark, 0)) === undefined) return DATABASE_REWOUND;
  if (!isStart) return undefined;
  // A change is bookmarked before it settles, and so before it is done.
  const where = { id: { gt: bookmark.id }, done: true, kind: { not: 'nothing' } };
  const missed = await database.query((client) => client.change.findFirst({ where, select: { id: true } }));
  return missed ? SESSIONS_REWOUND : undefined;
}

/** As a change, so that every node drops its caches, and the work outlives this node. */
function reconcileEverything({ database, clock }: RewindContext): Promise<unknown> {
  return database.transaction(async (client) => {
    // Logical replication copies rows without their sequence, and no node would read an id below its position.
    if (database.provider === 'postgresql') {
      await client.$executeRaw`SELECT setval(name, greatest(nextval(name), (SELECT max("id") FROM "Change")))
        FROM pg_get_serial_sequence('"Change"', 'id') AS name`;
    }
    return client.change.create({ data: { kind: 'everything', name: '', at: new Date(clock.now()) } });
  });
}
