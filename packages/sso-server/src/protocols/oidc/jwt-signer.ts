// The program of the thread that signs JWTs. In Node's own pool, signatures would wait behind password hashes, and
// its four threads would push the event loop off a small machine's cores.
import { type KeyObject, sign } from 'node:crypto';
import { serveJobs } from '../../system/serve-jobs.js';

export interface JwtToSign {
  /** The encoded header and payload. */
  input: string;
  key: KeyObject;
}

// RFC 7515 §7.1, and for ES256 RFC 7518 §3.4.
serveJobs(({ input, key }: JwtToSign): string =>
  sign('sha256', Buffer.from(input), { key, dsaEncoding: 'ieee-p1363' }).toString('base64url'),
);
