// What OpenLDAP, 389 Directory Server and Samba have in common.
import { type Daemon, type Environment, runOrThrow } from './child.js';
import { requireProgram } from './programs.js';

export const SUFFIX = 'dc=example,dc=test';

export const UNITS = ['people', 'groups']
  .map((ou) => `dn: ou=${ou},${SUFFIX}\nobjectClass: organizationalUnit\n`)
  .join('\n');

/** Each holds `ou=people` and `ou=groups` under dc=example,dc=test. */
export interface DirectoryServer extends Daemon {
  url: string;
  admin: { bindDn: string; bindPassword: string };
  /** Applies LDIF. A record with no changetype is added. */
  change(ldif: string): Promise<void>;
}

export function ldifWriter(
  url: string,
  { bindDn, bindPassword }: DirectoryServer['admin'],
  env: Environment = {},
): DirectoryServer['change'] {
  return async (ldif: string): Promise<void> => {
    const args = ['-a', '-x', '-H', url, '-D', bindDn, '-w', bindPassword];
    await runOrThrow(requireProgram('ldapmodify'), args, { input: `${ldif}\n`, env });
  };
}
