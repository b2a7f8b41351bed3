// bcrypt hashes, which are only ever checked.
import { InputError } from '../../system/errors.js';
import type { ParsedHash } from './scheme.js';

const FORMAT = /^\$2[aby]\$(\d\d)\$([./A-Za-z0-9]{22})([./A-Za-z0-9]{31})$/;
const ALPHABET = './ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const DIGEST_LENGTH = 31;

export function parseBcrypt(text: string): ParsedHash {
  const [, costText, salt, digest] = FORMAT.exec(text) ?? [];
  if (!salt || !digest) {
    throw new InputError(
      'this bcrypt hash is damaged or cut short; expected 60 characters from $2a$, $2b$ or $2y$',
    );
  }
  const cost = Number(costText);
  if (cost < 4 || cost > 16)
    throw new InputError(`bcrypt cost ${cost} is not from 4 to 16; set a new password`);
  return {
    kind: `bcrypt$${cost}`,
    recipe: text.slice(0, -DIGEST_LENGTH),
    digest,
    weak: cost < 10,
    async compute(password: string): Promise<string> {
      const { hash } = await import('@node-rs/bcrypt');
      return (await hash(password, { cost, salt: saltBytes(salt) })).slice(-DIGEST_LENGTH);
    },
  };
}

/** bcrypt's base64 has an alphabet of its own. Some old makers left stray bits at the end, which this drops. */
function saltBytes(salt: string): Buffer {
  const standard = `${ALPHABET.slice(2)}+/`;
  return Buffer.from([...salt].map((letter) => standard[ALPHABET.indexOf(letter)]).join(''), 'base64');
}
