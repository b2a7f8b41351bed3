// A private certificate authority and a server certificate from it, made by OpenSSL.
import { chmodSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { runOrThrow } from './child.js';
import { scratchDir } from './scratch.js';

/** `ca`, `cert` and `key` are PEM text; the others are paths to the same. */
export interface Certificates {
  ca: string;
  cert: string;
  key: string;
  caFile: string;
  certFile: string;
  keyFile: string;
}

/** Each call makes a new authority, so a second call gives a certificate that the first does not trust. */
export async function createCertificates(hosts = ['localhost', '127.0.0.1']): Promise<Certificates> {
  const dir = scratchDir({ 'openssl.cnf': '[req]\ndistinguished_name = name\n[name]\n' });
  const issue = (
    name: string,
    subject: string,
    extensions: string[],
    signer: string[] = [],
  ): Promise<string> =>
    runOrThrow(
      'openssl',
      [
        ...'req -config openssl.cnf -x509 -nodes -days 60 -newkey ec -pkeyopt ec_paramgen_curve:P-256'.split(
          ' ',
        ),
        ...['-keyout', `${name}.key`, '-out', `${name}.pem`, '-subj', `/CN=${subject}`, ...signer],
        ...extensions.flatMap((extension) => ['-addext', extension]),
      ],
      { cwd: dir },
    );

  await issue('ca', 'Hallpass test CA', [
    'basicConstraints=critical,CA:TRUE',
    'keyUsage=critical,keyCertSign',
  ]);
  const names = hosts.map((host) => `${isIP(host) ? 'IP' : 'DNS'}:${host}`);
  await issue('server', String(hosts[0]), [`subjectAltName=${names}`], ['-CA', 'ca.pem', '-CAkey', 'ca.key']);

  const files = {
    caFile: join(dir, 'ca.pem'),
    certFile: join(dir, 'server.pem'),
    keyFile: join(dir, 'server.key'),
  };
  // Daemons that drop root must be able to read the key.
  chmodSync(files.keyFile, 0o644);
  const read = (file: string): string => readFileSync(file, 'utf8');
  return { ...files, ca: read(files.caFile), cert: read(files.certFile), key: read(files.keyFile) };
}
