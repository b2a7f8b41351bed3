// What `doctor` warns of in a directory that answers.
import { PresenceFilter } from 'ldapts';
import { messageOf } from '../../../system/errors.js';
import type { LdapServer } from './connection.js';
import { withFailover } from './failover.js';
import { allOf } from './filters.js';
import type { LoginNames } from './login-names.js';
import type { LdapReader } from './reader.js';

/** A filter cannot match an attribute that the server computes, so some users are read as well. */
const SAMPLE = 20;
/** In milliseconds. */
const PATIENCE = 2000;

/** `named` holds the attributes under each key of the settings. */
export async function missingAttributes(
  reader: LdapReader,
  { userBase, isUser }: Pick<LoginNames, 'userBase' | 'isUser'>,
  named: Record<string, string[]>,
): Promise<string[]> {
  const sample = await reader.some(userBase, isUser, Object.values(named).flat(), SAMPLE);
  // A directory answers an account that may see nothing with an empty list, not an error.
  if (sample.length === 0) throw new Error('no user is visible; check userFilter and bindDn');
  const warnings: string[] = [];
  for (const [key, attributes] of Object.entries(named)) {
    for (const attribute of attributes) {
      if (sample.some((entry) => entry.values(attribute).length > 0)) continue;
      const holders = await reader.some(
        userBase,
        allOf([isUser, new PresenceFilter({ attribute })]),
        [attribute],
        1,
      );
      if (holders[0]?.values(attribute).length) continue;
      warnings.push(
        `the directory returns "${attribute}" for no user; correct it in ${key}, or let bindDn read it`,
      );
    }
  }
  return warnings;
}

/** Failover hides a dead server until the last one goes too. */
export async function silentServers(servers: readonly LdapServer[]): Promise<string[]> {
  if (servers.length === 1) return [];
  const warnings = servers.map((server) =>
    withFailover([server], () => {})(AbortSignal.timeout(PATIENCE), async (): Promise<string[]> => []).catch(
      (error: unknown) => [
        `${server.url} does not answer (${messageOf(error)}); start it, or remove it from url`,
      ],
    ),
  );
  return (await Promise.all(warnings)).flat();
}
