import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Connection from 'libsql';
import { afterAll, expect, test } from 'vitest';
import { mayStrangerTake } from '../../../src/directory/records/free-names.js';
import { DATABASE_FILE } from '../../../src/stores/database/sqlite-file.js';
import { packageFile } from '../../../src/system/package-file.js';
import { onBothProviders, openAt, postgres, stopPostgres } from '../../support/providers.js';

afterAll(stopPostgres);

/** The tables of 0.1.0, and an audit log in which one name was deleted twice. */
const releasedData = (provider) => `
  ${readFileSync(packageFile(`prisma/migrations/0001-initial/${provider}.sql`), 'utf8')}
  CREATE TABLE "Migration" ("name" TEXT NOT NULL PRIMARY KEY);
  INSERT INTO "Migration" VALUES ('0001-initial');
  INSERT INTO "AuditEvent" ("at", "type", "user") VALUES
    ('2026-01-01T00:00:00.000+00:00', 'user.delete', 'cfo'),
    ('2026-01-02T00:00:00.000+00:00', 'user.delete', 'cfo'),
    ('2026-01-03T00:00:00.000+00:00', 'user.delete', NULL),
    ('2026-01-04T00:00:00.000+00:00', 'login-failed', 'typo');`;

onBothProviders((newPlace) => {
  test('an upgrade keeps strangers from the names whose deletion the audit log remembers', async () => {
    const place = await newPlace();
    if (place.databaseUrl) {
      await (await postgres()).sql(releasedData('postgresql'), place.databaseUrl);
    } else {
      const file = new Connection(join(place.dataDir, DATABASE_FILE));
      file.exec(releasedData('sqlite'));
      file.close();
    }
    const site = await openAt(place);
    expect(await site.rows('deletedName')).toEqual([{ key: 'cfo' }]);
    expect([await mayStrangerTake(site, 'CFO'), await mayStrangerTake(site, 'typo')]).toEqual([false, true]);
  });
});
