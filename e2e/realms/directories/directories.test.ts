// Each directory is started once, and put through the same tests.
import { afterAll, beforeAll, describe } from 'vitest';
import { type Directory, dirsrv, openLdap, samba } from './kinds.js';
import { testReading } from './reading.js';

for (const kind of [openLdap, dirsrv, samba]) {
  describe.skipIf(!kind.isInstalled)(kind.name, () => {
    let directory: Directory;
    beforeAll(async () => {
      directory = await kind.start();
    });
    afterAll(() => directory?.stop());

    testReading(kind, () => directory);
  });
}
