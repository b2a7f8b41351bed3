// Seals the TOTP secrets of an import. A second factor that a user already has here is never replaced.
import { batches } from '../../directory/records/batches.js';
import type { Hallpass } from '../../hallpass.js';
import type { ImportedUser } from './batch.js';
import { someOf } from './refuse-import.js';

interface SealedFactors {
  sealed: Map<ImportedUser, string>;
  warnings: string[];
}

/** Sealing may make the key file, which a dry run must not. This stands in, and is rolled back. */
const DRY_RUN_SECRET = 'dry run';

export async function sealSecondFactors(
  context: Pick<Hallpass, 'vault'>,
  users: readonly ImportedUser[],
  storedSecret: (user: ImportedUser) => string | null | undefined,
  dryRun: boolean,
): Promise<SealedFactors> {
  const sealed = new Map<ImportedUser, string>();
  const kept: string[] = [];
  async function seal(user: ImportedUser): Promise<void> {
    const { totpSecret = '' } = user;
    const stored = storedSecret(user);
    if (!stored) sealed.set(user, dryRun ? DRY_RUN_SECRET : await context.vault.seal(totpSecret));
    else if ((await context.vault.open(stored)) !== totpSecret) kept.push(user.username);
  }
  for (const group of batches(
    users.filter((user) => user.totpSecret),
    64,
  ))
    await Promise.all(group.map(seal));
  const warning = `these users keep the second factor that they have here, and not the file's: ${someOf(kept)}.`;
  return { sealed, warnings: kept.length > 0 ? [warning] : [] };
}
