import { describe, expect, test } from 'vitest';
import { FIXTURES, migrationDigests, readJson, releases } from './releases.js';
import { publicSurface } from './surface.js';

const surface = new Set(await publicSurface());

describe.each(releases())('since release %s', (release) => {
  test('no export, option, command, flag, route or setting was removed or renamed', () => {
    const gone = readJson(FIXTURES, release, 'surface.json').filter((line) => !surface.has(line));
    const advice = `Users of ${release} rely on these. Bring each back; a new name can stand beside the old one`;
    expect(gone, advice).toEqual([]);
  });

  test('no migration was edited, removed or put before a released one', () => {
    const released = Object.entries(readJson(FIXTURES, release, 'migrations.json'));
    const advice = `Databases of ${release} have run these files. Restore them, and add a migration with prisma/new-migration.js`;
    expect(Object.entries(migrationDigests()).slice(0, released.length), advice).toEqual(released);
  });
});
