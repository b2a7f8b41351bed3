// A data folder that belongs to the server's user, and commands that root runs on it.
import { chmodSync, chownSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { backUp } from '../../../src/stores/database/backup.js';
import { openDatabase } from '../../../src/stores/database/open.js';
import { restore } from '../../../src/stores/database/restore.js';
import { lockDataFolder } from '../../../src/stores/sessions/folder-lock.js';
import { openFixture } from '../../support/back-ends.js';

const NOBODY = 65534;

function folderOfNobody() {
  const folder = mkdtempSync(join(tmpdir(), 'hallpass-owner-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  chownSync(folder, NOBODY, NOBODY);
  return folder;
}

const ownersIn = (folder) => new Set(readdirSync(folder).map((name) => statSync(join(folder, name)).uid));

function asNobody(work) {
  process.seteuid(NOBODY);
  try {
    return work();
  } finally {
    process.seteuid(0);
  }
}

describe.runIf(process.geteuid?.() === 0)('as root', () => {
  it("leaves the files that it makes or restores to the folder's owner, and keeps a backup to itself", async () => {
    const [dataDir, restored, backup] = [folderOfNobody(), folderOfNobody(), folderOfNobody()];
    await (await openDatabase({ dataDir })).close();
    await (await openFixture({ dataDir })).signIn();
    lockDataFolder(dataDir).release();
    backUp({ dataDir }, backup);
    restore(backup, restored, { sessions: true });
    restore(backup, restored, { sessions: true, replace: true });
    expect([ownersIn(dataDir), ownersIn(restored)]).toEqual([new Set([NOBODY]), new Set([NOBODY])]);
    expect(ownersIn(backup)).toEqual(new Set([0]));
  });

  it('tells another user whose file or folder is in the way', () => {
    const dataDir = folderOfNobody();
    lockDataFolder(dataDir).release();
    chownSync(join(dataDir, 'server.lock'), 0, 0);
    expect(() => asNobody(() => lockDataFolder(dataDir))).toThrow(/server\.lock belongs to root.*chown -R/);
    chownSync(dataDir, 0, 0);
    chmodSync(dataDir, 0o700);
    expect(() => asNobody(() => lockDataFolder(dataDir))).toThrow(`${dataDir} belongs to root`);
  });
});
