// What is kept while someone is away at a provider. It is bound to their browser and that provider, and works once.
import type { Context } from 'koa';
import { browserId } from '../../http/form-token.js';
import type { Site } from '../../http/site.js';
import { MINUTE } from '../../system/clock.js';
import { hashOf, isIdentifier, newIdentifier, randomText } from '../../system/identifiers.js';
import type { UpstreamRealm } from '../../system/settings/upstream-settings.js';
import type { TripQuestion } from './provider.js';

const LIFETIME = 15 * MINUTE;

/** To sign in, with the parameters of the request at /login. */
export interface SignInErrand {
  kind: 'sign-in';
  fields: [string, string][];
}

/** For someone who is signed in: to link an identity, or to confirm a change on the page at `path`. */
export interface AccountErrand {
  kind: 'link' | 'confirm';
  session: string;
  stamp: string;
  path: string;
}

export interface Trip {
  question: TripQuestion;
  errand: SignInErrand | AccountErrand;
}

function keyOf({ name }: UpstreamRealm, id: string): string {
  return `upstream-trip:${name} ${hashOf(id)}`;
}

export function newQuestion(
  { clock }: Pick<Site, 'clock'>,
  terms: Pick<TripQuestion, 'isPassive' | 'maxAge'>,
): TripQuestion {
  return {
    id: newIdentifier('U'),
    nonce: randomText(),
    verifier: randomText(43),
    askedAt: clock.now(),
    ...terms,
  };
}

export async function saveTrip(site: Site, ctx: Context, realm: UpstreamRealm, trip: Trip): Promise<void> {
  const stored = JSON.stringify({ ...trip, browser: hashOf(browserId(site, ctx)) });
  await site.stores.shortTerm.put(keyOf(realm, trip.question.id), stored, LIFETIME);
}

/** Of racing calls, one gets it. */
export async function takeTrip(
  { stores, cookies }: Pick<Site, 'stores' | 'cookies'>,
  ctx: Context,
  realm: UpstreamRealm,
  id: string,
): Promise<Trip | undefined> {
  const text = isIdentifier(id, 'U') ? await stores.shortTerm.take(keyOf(realm, id)) : undefined;
  if (text === undefined) return undefined;
  const { browser, ...trip }: Trip & { browser: string } = JSON.parse(text);
  return cookies.browser.readAll(ctx).map(hashOf).includes(browser) ? trip : undefined;
}
