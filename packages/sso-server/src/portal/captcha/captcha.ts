// An image CAPTCHA. Its answer is derived from its token with a key, so showing one stores nothing.
import { createHmac } from 'node:crypto';
import type { Hallpass } from '../../hallpass.js';
import { MINUTE } from '../../system/clock.js';
import { randomText } from '../../system/identifiers.js';
import { GLYPHS } from './captcha-glyphs.js';

export interface CaptchaContext extends Pick<Hallpass, 'clock' | 'stores'> {
  formKey: string;
}

export interface Captcha {
  token: string;
  /** A `data:` URL. There is no second picture of the same answer to compare it with. */
  image: string;
}

const ALPHABET = Object.keys(GLYPHS);
const LENGTH = 5;
const LIFETIME = 10 * MINUTE;
const TOKEN = /^([a-z0-9]{1,12})-[A-Za-z0-9]{28}$/;

export function captchaAnswer(formKey: string, browser: string, token: string): string {
  const digest = createHmac('sha256', formKey).update(`captcha ${browser} ${token}`).digest();
  return Array.from(
    { length: LENGTH },
    (_, at) => ALPHABET[digest.readUInt32BE(at * 4) % ALPHABET.length],
  ).join('');
}

export async function newCaptcha({ clock, formKey }: CaptchaContext, browser: string): Promise<Captcha> {
  const { drawCaptcha } = await import('./captcha-image.js');
  const token = `${clock.now().toString(36)}-${randomText()}`;
  const png = Buffer.from(drawCaptcha(captchaAnswer(formKey, browser, token)));
  return { token, image: `data:image/png;base64,${png.toString('base64')}` };
}

/** Uses the token up, whether or not the answer is right. */
export async function solvesCaptcha(
  { clock, stores, formKey }: CaptchaContext,
  browser: string,
  token: string,
  answer: string,
): Promise<boolean> {
  const issued = TOKEN.exec(token)?.[1];
  if (issued === undefined || Math.abs(clock.now() - Number.parseInt(issued, 36)) > LIFETIME) return false;
  if ((await stores.shortTerm.add(`captcha:${token}`, 1, 2 * LIFETIME)) > 1) return false;
  return answer.normalize('NFKC').replace(/\s/g, '').toUpperCase() === captchaAnswer(formKey, browser, token);
}
