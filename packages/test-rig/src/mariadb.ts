// A real MariaDB server on a free loopback port, as root or as an ordinary user.
import { chownSync } from 'node:fs';
import { join } from 'node:path';
import type { Certificates } from './certificates.js';
import { type Daemon, runOrThrow, startDaemon } from './child.js';
import { freePort } from './ports.js';
import { requireProgram, unprivilegedAccount } from './programs.js';
import { scratchDir } from './scratch.js';

export interface MariadbServer extends Daemon {
  /** The URL of an empty database. */
  url: string;
  /** Runs SQL in that database; rows come back one a line. */
  sql(statements: string): Promise<string>;
}

export async function startMariadb(tls?: Certificates): Promise<MariadbServer> {
  const account = unprivilegedAccount();
  const dir = scratchDir(tls && { 'cert.pem': tls.cert, 'key.pem': tls.key });
  if (tls && account)
    for (const name of ['cert.pem', 'key.pem']) chownSync(join(dir, name), account.uid, account.gid);
  if (account) chownSync(dir, account.uid, account.gid);
  const asOwner = { account, cwd: dir };
  const files = ['--no-defaults', `--datadir=${join(dir, 'data')}`, '--innodb-log-file-size=4M'];
  const installArgs = [...files, '--auth-root-authentication-method=normal', '--skip-test-db'];
  await runOrThrow(requireProgram('mariadb-install-db'), installArgs, asOwner);

  const port = await freePort();
  const clientArgs = [
    '--no-defaults',
    '-h127.0.0.1',
    `-P${port}`,
    '-uroot',
    '--default-character-set=utf8mb4',
  ];
  const run = async (input: string): Promise<string> =>
    (await runOrThrow(requireProgram('mariadb'), [...clientArgs, '-BN'], { input })).trim();
  const listen = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${join(dir, 'socket')}`];
  if (tls) listen.push(`--ssl-cert=${join(dir, 'cert.pem')}`, `--ssl-key=${join(dir, 'key.pem')}`);
  const daemon = await startDaemon(requireProgram('mariadbd'), [...files, ...listen], {
    ...asOwner,
    ready: async () => (await run('SELECT 1')) === '1',
  });

  await run('CREATE DATABASE app CHARACTER SET utf8mb4');
  const url = `mariadb://root@127.0.0.1:${port}/app`;
  return { ...daemon, url, sql: (statements) => run(`USE app; ${statements}`) };
}
