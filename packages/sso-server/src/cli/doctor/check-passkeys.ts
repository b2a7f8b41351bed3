// Compares the host name that each passkey was made for with SSO_URL, and finds rules that nobody could meet.

import type { Finding } from '../../admin/health/finding.js';
import type { Hallpass } from '../../hallpass.js';
import { relyingPartyOf } from '../../system/settings/relying-party.js';

export async function checkPasskeys({
  database,
  registry,
  settings,
}: Pick<Hallpass, 'database' | 'registry' | 'settings'>): Promise<Finding[]> {
  const topic = 'passkeys';
  const party = relyingPartyOf(settings);
  const hosts = await database.query((client) =>
    client.passkey.groupBy({ by: ['rpId'], _count: true, orderBy: { rpId: 'asc' } }),
  );
  const findings = hosts.map(({ rpId, _count }): Finding => {
    if (rpId === party?.id) return { topic, level: 'ok', message: `Made for ${rpId}: ${_count}.` };
    const message =
      `Made for ${rpId}: ${_count}. They do not work at ${settings.url}. Put that host name back in SSO_URL, ` +
      'or have their owners sign in with a recovery code, add a new passkey and remove the old one.';
    return { topic, level: 'problem', message };
  });
  if (party !== undefined) return findings;

  const roles = await database.query((client) => client.role.findMany({ where: { requirePasskey: true } }));
  const requiring = [
    ...registry.all().flatMap(({ name, requirePasskey }) => (requirePasskey ? `the service ${name}` : [])),
    ...roles.map(({ name }) => `the role ${name}`),
  ];
  if (requiring.length === 0) return findings;
  const message =
    `A passkey is required by ${requiring.join(', ')}, but browsers refuse passkeys at ${settings.url}. ` +
    'Give SSO_URL a host name and https://, or use localhost.';
  return [...findings, { topic, level: 'problem', message }];
}
