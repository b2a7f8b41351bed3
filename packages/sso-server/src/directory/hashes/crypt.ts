// The crypt(3) family: MD5-crypt, apr1, SHA-crypt and phpass.
import type { CryptInput } from './crypt-rounds.js';
import { checkCost, damaged, type ParsedHash } from './scheme.js';
import { inThread } from './thread.js';

const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const MOST_ROUNDS = 2 ** 20;
/** Every round reads the whole password, so a long one multiplies the cost. libxcrypt stops at this length too. */
const MOST_PASSWORD_BYTES = 512;

const MD5_CRYPT = /^\$(1|apr1)\$([^$\s]{0,8})\$([./\w]{22})$/;
const SHA_CRYPT = /^\$([56])\$(?:rounds=(\d+)\$)?([^$\s]{0,16})\$([./\w]{43}|[./\w]{86})$/;
const PHPASS = /^\$[PH]\$([./\w])([./\w]{8})([./\w]{22})$/;

/** The order in which each scheme writes the bytes of its digest, lowest first. */
const BYTE_ORDER = {
  md5: [12, 6, 0, 13, 7, 1, 14, 8, 2, 15, 9, 3, 5, 10, 4, 11],
  sha256: [...interleaved(10, 2), 30, 31],
  sha512: [...interleaved(21, 1), 63],
};

/** SHA-crypt takes a byte from each third of the digest, and turns each group by `turn` places more than the last. */
function interleaved(third: number, turn: number): number[] {
  return Array.from({ length: third }, (_, group) =>
    [2, 1, 0].map((place) => group + third * ((place + group * turn) % 3)),
  ).flat();
}

/** Base64 with crypt's alphabet, and the lowest bits first. */
function encode(bytes: number[]): string {
  let number = bytes.reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n);
  let text = '';
  for (let bits = bytes.length * 8; bits > 0; bits -= 6, number >>= 6n)
    text += ALPHABET[Number(number & 63n)];
  return text;
}

function cryptHash(
  text: string,
  digest: string,
  salt: string,
  cost: Omit<CryptInput, 'salt' | 'password'>,
): ParsedHash {
  return {
    kind: `crypt$${cost.id}$${cost.rounds}`,
    recipe: text.slice(0, -digest.length),
    digest,
    weak: true,
    async compute(password: string): Promise<string> {
      const input = { ...cost, salt: Buffer.from(salt), password: Buffer.from(password) };
      if (input.password.length > MOST_PASSWORD_BYTES) return '';
      const { phpass, unixCrypt } = await import('./crypt-rounds.js');
      if (cost.id === 'P') return encode([...(await inThread(phpass, input))]);
      const bytes = await inThread(unixCrypt, input);
      return encode(BYTE_ORDER[cost.algorithm].map((index) => bytes.readUInt8(index)));
    },
  };
}

export function parseMd5Crypt(text: string): ParsedHash {
  const [, id = '', salt = '', digest] = MD5_CRYPT.exec(text) ?? [];
  if (!digest) throw damaged('MD5-crypt');
  return cryptHash(text, digest, salt, { algorithm: 'md5', id, rounds: 1000 });
}

export function parseShaCrypt(text: string): ParsedHash {
  const [, id = '', count = '5000', salt = '', digest = ''] = SHA_CRYPT.exec(text) ?? [];
  if (digest.length !== (id === '5' ? 43 : 86)) throw damaged('SHA-crypt');
  const rounds = checkCost('SHA-crypt rounds', Number(count), 1000, MOST_ROUNDS);
  return cryptHash(text, digest, salt, { algorithm: id === '5' ? 'sha256' : 'sha512', id, rounds });
}

export function parsePhpass(text: string): ParsedHash {
  const [, power = '', salt = '', digest] = PHPASS.exec(text) ?? [];
  if (!digest) throw damaged('phpass');
  const rounds = checkCost('phpass rounds', 2 ** ALPHABET.indexOf(power), 128, MOST_ROUNDS);
  return cryptHash(text, digest, salt, { algorithm: 'md5', id: 'P', rounds });
}
