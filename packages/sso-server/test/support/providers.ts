// Runs a suite on SQLite and on PostgreSQL, each test with an empty database.
import { fakeClock, hasPostgres, type PostgresServer, scratchDir, startPostgres } from '@hallpass/test-rig';
import { describe, onTestFinished } from 'vitest';
import { describeProblem } from '../../src/directory/changes/outcome.js';
import { applyDocument } from '../../src/directory/documents/apply.js';
import { openHallpass } from '../../src/hallpass.js';
import { settingsSchema } from '../../src/system/settings/settings.js';

let starting: Promise<PostgresServer> | undefined;

/** For `afterAll`, in each file that may start it. */
export async function stopPostgres() {
  await (await starting)?.stop();
  starting = undefined;
}

export function postgres() {
  starting ??= startPostgres();
  return starting;
}

export const embedded = async () => ({ dataDir: scratchDir() });
export const shared = async () => ({
  dataDir: scratchDir(),
  databaseUrl: await (await postgres()).createDatabase(),
});

export function onBothProviders(suite: (newPlace: () => Promise<{ dataDir: string }>) => void) {
  describe('on SQLite', () => suite(embedded));
  describe.skipIf(!hasPostgres())('on PostgreSQL', () => suite(shared));
}

export function accepted(outcome) {
  if (!outcome.ok) throw new Error(JSON.stringify(outcome));
  return outcome.value;
}

export const problemsOf = (outcome) => outcome.problems?.map(describeProblem);

export async function openAt(place, document?: object, settings = {}) {
  const clock = fakeClock(Date.UTC(2030, 0, 15, 12));
  const parsed = settingsSchema.parse({ ...place, ...settings });
  const hallpass = await openHallpass({ ...parsed, baseDir: place.dataDir }, { clock });
  onTestFinished(() => hallpass.close());
  const attempt = (input, options = {}) => applyDocument(hallpass, { name: 'cli:test' }, input, options);
  const apply = async (input) => accepted(await attempt(input));
  const rows = (table, query = {}) => hallpass.database.query((client) => client[table].findMany(query));
  if (document) await apply(document);
  return {
    ...hallpass,
    clock,
    attempt,
    apply,
    rows,
    user: async (key) => (await rows('user', { where: { key } }))[0],
  };
}
