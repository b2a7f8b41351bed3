// The digest chains of the crypt(3) family, for which Node.js has no well-kept library. Each runs through `inThread`.
import type { DigestFunction } from './thread.js';

export interface CryptInput {
  algorithm: 'md5' | 'sha256' | 'sha512';
  /** What stands between the first two "$". */
  id: string;
  rounds: number;
  salt: Uint8Array;
  password: Uint8Array;
}

/** MD5-crypt, Apache's apr1, and "Unix crypt using SHA-256 and SHA-512", which differ only before the rounds begin. */
export function unixCrypt(digestOf: DigestFunction, input: CryptInput): Uint8Array {
  const { algorithm, id, rounds } = input;
  let { password, salt } = input;
  const none = Buffer.alloc(0);
  const sum = (...parts: Uint8Array[]): Buffer => digestOf(algorithm, Buffer.concat(parts), 'buffer');
  const isMd5 = algorithm === 'md5';

  const alternate = sum(password, salt, password);
  const parts = [
    password,
    isMd5 ? Buffer.from(`$${id}$`) : none,
    salt,
    Buffer.alloc(password.length, alternate),
  ];
  const [forOne, forZero] = isMd5 ? [Buffer.alloc(1), password.subarray(0, 1)] : [alternate, password];
  for (let bits = password.length; bits > 0; bits >>= 1) parts.push(bits & 1 ? forOne : forZero);
  let digest = sum(...parts);
  if (!isMd5) {
    password = Buffer.alloc(password.length, sum(...Array(password.length).fill(password)));
    salt = Buffer.alloc(salt.length, sum(...Array(16 + digest.readUInt8(0)).fill(salt)));
  }
  for (let round = 0; round < rounds; round++) {
    const [first, last] = round % 2 ? [password, digest] : [digest, password];
    digest = sum(first, round % 3 ? salt : none, round % 7 ? password : none, last);
  }
  return digest;
}

export function phpass(
  digestOf: DigestFunction,
  { algorithm, rounds, salt, password }: CryptInput,
): Uint8Array {
  let digest = salt;
  for (let round = 0; round <= rounds; round++)
    digest = digestOf(algorithm, Buffer.concat([digest, password]), 'buffer');
  return digest;
}
