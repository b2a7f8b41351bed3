// What the start functions of other projects' CAS servers and clients have in common.
import { fileURLToPath } from 'node:url';
import type { Certificates, Daemon } from '@hallpass/test-rig';

export interface Peer {
  /** A server's CAS base URL, or a client's origin. No slash at the end. */
  url: string;
  logs(): string;
  stop(): Promise<void>;
}

export interface PeerServer extends Peer {
  username: string;
  password: string;
}

/** A client serves HTTPS. Its pages under /app/ are protected, and answer `{ user, attributes }` as JSON. */
export interface ClientOptions<Protocol extends string> {
  casUrl: string;
  protocol: Protocol;
  /** Its own certificate, and the authority that it trusts for the server. */
  tls: Certificates;
}

export type Protocol = 'CAS 1' | 'CAS 2' | 'CAS 3' | 'SAML 1.1';

export function peerFile(name: string): string {
  return fileURLToPath(new URL(`files/${name}`, import.meta.url));
}

export function originOf(port: number, tls: Certificates | undefined): string {
  return `${tls ? 'https' : 'http'}://127.0.0.1:${port}`;
}

/** `daemons` are listed from the front to the back, which is the order in which they stop. */
export function peerOf(url: string, daemons: Daemon[]): Peer {
  return {
    url,
    logs: () => daemons.map((daemon) => daemon.logs()).join(''),
    stop: async () => {
      for (const daemon of daemons) await daemon.stop();
    },
  };
}
