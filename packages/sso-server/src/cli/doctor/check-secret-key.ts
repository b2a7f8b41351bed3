// Whether the secret key opens what is sealed.

import type { Finding } from '../../admin/health/finding.js';
import type { Hallpass } from '../../hallpass.js';
import { hasSigningKey, signingKey } from '../../stores/keys/signing-keys.js';

const MOST_NAMED = 10;

/** Tries the second factors of the first `limit` users that have one, or of all. */
export async function checkSecretKey(
  hallpass: Pick<Hallpass, 'clock' | 'database' | 'vault'>,
  limit?: number,
): Promise<Finding[]> {
  const { database, vault } = hallpass;
  const finding = (level: Finding['level'], message: string): Finding[] => [
    { topic: 'secret key', level, message },
  ];
  const signs = await hasSigningKey(hallpass);
  if (signs) await signingKey(hallpass);

  const enrolled = await database.query((client) =>
    client.user.findMany({
      where: { totpSecret: { not: null } },
      select: { username: true, totpSecret: true },
      orderBy: { key: 'asc' },
      ...(limit !== undefined && { take: limit }),
    }),
  );
  const shutOut: string[] = [];
  let cause = '';
  for (const { username, totpSecret } of enrolled) {
    await vault.open(totpSecret ?? '').catch((error: Error): void => {
      shutOut.push(username);
      cause = error.message;
    });
  }
  if (shutOut.length > 0) {
    const more = shutOut.length > MOST_NAMED ? ` and ${shutOut.length - MOST_NAMED} more` : '';
    const names = shutOut.slice(0, MOST_NAMED).join(', ') + more;
    return finding(
      'problem',
      `${cause} TOTP does not work for ${names}. Without that key, reset their second factors.`,
    );
  }

  if (!(await vault.hasKey())) {
    return finding(
      'warning',
      'Nobody can set up TOTP, and signing keys are stored unsealed. Give every node the same SSO_SECRET_KEY.',
    );
  }
  return finding(
    'ok',
    enrolled.length > 0 || signs ? 'The key opens the stored secrets.' : 'Nothing is sealed with it yet.',
  );
}
