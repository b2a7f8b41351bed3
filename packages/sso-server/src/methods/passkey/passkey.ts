// Passkeys (WebAuthn): as the whole sign-in, as a second factor, and to confirm a change. The device always checks the
// person's fingerprint, face or PIN, so one passkey is both factors, and nothing is asked after it.
import type { Account } from '../../directory/accounts/account.js';
import { MOST_PASSKEYS, shortIdOf } from '../../directory/records/passkeys.js';
import { originOf } from '../../portal/login/login-request.js';
import type { Portal } from '../../portal/portal.js';
import type { Asked, Attempted, Occasion, Offer, SignInMethod, Step } from '../../portal/sign-in-method.js';
import { relyingPartyOf } from '../../system/settings/relying-party.js';
import type { Ceremony } from './challenge.js';
import { requestOptions } from './options.js';
import { mayRemovePasskey, ownPasskeys } from './own-passkeys.js';

export const passkey: SignInMethod = {
  name: 'passkey',
  areas: [{ segments: ['account'], load: async () => (await import('./account-pages.js')).passkeyRoutes }],
  steps: {
    first: step<'first'>(signingIn, { label: 'passkey.use', autofills: true }),
    second: step<'second'>(signingIn, { label: 'passkey.use', place: 'top' }),
    again: step<'again'>(confirming, { label: 'passkey.use-instead', place: 'bottom' }),
    strongest: step<'strongest'>(confirming, { label: 'passkey.confirm', place: 'top' }),
  },
  async accountRows(site: Portal, account: Account): Promise<Offer> {
    const passkeys = await ownPasskeys(site, account);
    return {
      view: 'passkey/account-rows',
      data: {
        rpId: relyingPartyOf(site.settings)?.id,
        passkeys: passkeys.map((one) => ({ ...one, id: shortIdOf(one) })),
        isFull: passkeys.length >= MOST_PASSKEYS,
        mayRemove: mayRemovePasskey(account, passkeys),
      },
    };
  },
};

function signingIn(asked: Asked<'first'> & { account?: Account }): Ceremony {
  return { ...asked, purpose: `sign in ${asked.account?.key ?? ''}`, origin: originOf(asked) };
}

function confirming({ site, ctx, account }: Asked<'again'>): Ceremony {
  return {
    site,
    ctx,
    account,
    purpose: `confirm ${account.key} ${ctx.url}`,
    origin: { address: site.addressOf(ctx) },
  };
}

function step<When extends Occasion>(
  ceremonyOf: (asked: Asked<When>) => Ceremony,
  { place, ...data }: Pick<Offer, 'place'> & { label: string; autofills?: true },
): Step<When> {
  return {
    isOffered(asked: Asked<When>): boolean {
      const mayHaveOne = !('account' in asked) || asked.account.hasPasskey;
      return mayHaveOne && relyingPartyOf(asked.site.settings) !== undefined;
    },
    async offer(asked: Asked<When>): Promise<Offer> {
      const options = await requestOptions(ceremonyOf(asked));
      return { view: 'passkey/use', place, data: { ...data, options, isPrimary: place === 'top' } };
    },
    async prove(asked: Asked<When>, form: URLSearchParams): Promise<Attempted> {
      // The library costs half a second and 27 MB, so it waits for the first passkey that is sent.
      const { provePasskey } = await import('./prove-passkey.js');
      return provePasskey(ceremonyOf(asked), form.get('credential') ?? '');
    },
  };
}
