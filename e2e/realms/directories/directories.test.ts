// Each directory is started once, and put through the same tests.
import { afterAll, beforeAll, describe } from 'vitest';
import { dirsrv, openLdap, samba } from './kinds.js';
import { testLeaving } from './leaving.js';
import { testPasskeys } from './passkeys.js';
import { testPasswords } from './passwords.js';
import { testReading } from './reading.js';
import { type DirectorySite, startSite } from './site.js';

for (const kind of [openLdap, dirsrv, samba]) {
  describe.skipIf(!kind.isInstalled)(kind.name, () => {
    let site: DirectorySite;
    beforeAll(async () => {
      site = await startSite(await kind.start());
    });
    afterAll(() => Promise.all([site?.server.stop(), site?.app.stop(), site?.directory.stop()]));

    testReading(kind, () => site.directory);
    testPasswords(kind, () => site);
    // No kind of directory changes how a passkey is checked.
    if (kind === openLdap) testPasskeys(kind, () => site.directory);
    testLeaving(kind, () => site);
  });
}
