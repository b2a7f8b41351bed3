// The challenge that a passkey signs. It is bound to one browser and one purpose, expires, and works once on all nodes.
// It carries its own signature, so that showing a form stores nothing: it is recorded only when a passkey has answered it.
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { browserId } from '../../http/form-token.js';
import type { Site } from '../../http/site.js';
import type { Origin } from '../../sessions/sign-in.js';
import { MINUTE } from '../../system/clock.js';

/** What the browser's answer must have been made for. */
export interface Ceremony {
  site: Site;
  ctx: Context;
  /** The challenge of one purpose serves no other. */
  purpose: string;
  /** Left out on the login page, where the passkey says who it is. */
  account?: Account;
  origin: Origin;
}

const LIFETIME = 15 * MINUTE;

/** In bytes: the time of issue, the random part, and the signature over both. */
const TIME = 6;
const SIGNED = TIME + 18;
const WHOLE = SIGNED + 24;

function sealed({ site, purpose }: Ceremony, browser: string, signed: Buffer): Buffer {
  const mac = createHmac('sha256', site.formKey).update(JSON.stringify(['passkey', browser, purpose]));
  return Buffer.concat([signed, mac.update(signed).digest()], WHOLE);
}

export function newChallenge(ceremony: Ceremony): string {
  const { site, ctx } = ceremony;
  const signed = randomBytes(SIGNED);
  signed.writeUIntBE(Math.floor(site.clock.now()), 0, TIME);
  return sealed(ceremony, browserId(site, ctx), signed).toString('base64url');
}

export function isOwnChallenge(ceremony: Ceremony, challenge: string): boolean {
  const { site, ctx } = ceremony;
  const given = Buffer.from(challenge, 'base64url');
  // The decoder skips stray characters, and a second spelling would be a second use.
  if (given.length !== WHOLE || given.toString('base64url') !== challenge) return false;
  if (Math.abs(site.clock.now() - given.readUIntBE(0, TIME)) > LIFETIME) return false;
  return site.cookies.browser
    .readAll(ctx)
    .some((browser) => timingSafeEqual(given, sealed(ceremony, browser, given.subarray(0, SIGNED))));
}

/** Of racing calls, one gets true. The signature counter could not do this, since synced passkeys always send 0. */
export async function spendChallenge({ site }: Ceremony, challenge: string): Promise<boolean> {
  return (await site.stores.shortTerm.add(`passkey:${challenge}`, 1, 2 * LIFETIME)) === 1;
}
