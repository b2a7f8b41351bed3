// Node.js drops its own certificate authorities once a connection names any, so they must be named again.
import { readFile } from 'node:fs/promises';
import tls from 'node:tls';

/** All that Node.js trusts by itself, NODE_EXTRA_CA_CERTS included, and the PEM text `ca`. */
export async function defaultAuthoritiesAnd(ca: string): Promise<string[]> {
  // From Node.js 22.15 on. It also knows of --use-system-ca.
  const { getCACertificates } = tls as { getCACertificates?: () => string[] };
  if (getCACertificates) return [...getCACertificates(), ca];
  const file = process.env.NODE_EXTRA_CA_CERTS;
  // Node.js has warned of a file that it cannot read, and goes on without it.
  const extra = file ? await readFile(file, 'utf8').catch((): string[] => []) : [];
  return tls.rootCertificates.concat(extra, ca);
}
