// Adding a passkey: the person confirms who they are, and the next page has their device create it.
import { randomBytes } from 'node:crypto';
import type { Context } from 'koa';
import type { Account } from '../../directory/accounts/account.js';
import { LONGEST_PASSKEY_NAME, MOST_PASSKEYS, passkeyEntry } from '../../directory/records/passkeys.js';
import { deviceOf } from '../../http/device.js';
import { readForm } from '../../http/form.js';
import { browserId, isOwnForm } from '../../http/form-token.js';
import { redirect } from '../../http/pages.js';
import type { Site } from '../../http/site.js';
import { queryValue, showOutcome } from '../../portal/account/form-page.js';
import { showRecoveryCodes } from '../../portal/account/recovery-codes.js';
import type { Confirmed, SensitiveChange } from '../../portal/account/sensitive-page.js';
import { beginSetUp } from '../../portal/account/strongest-factor.js';
import { addSecondFactor } from '../../portal/browser-session.js';
import { type FormError, formError, renderForm } from '../../portal/form-errors.js';
import { findPending, finishPending, type Pending } from '../../portal/login/pending.js';
import { requireLogin } from '../../portal/require-login.js';
import { relyingPartyOf } from '../../system/settings/relying-party.js';
import { type Ceremony, isOwnChallenge } from './challenge.js';
import { creationOptions, partyOf } from './options.js';
import { addPasskey, ownPasskeys } from './own-passkeys.js';

const STAGE = 'add-passkey';

/** With `?continue=`, the query of a visit to /login that a passkey was lacking for, the person goes on there. */
export const beginAdding: SensitiveChange = {
  name: 'add-passkey',
  isOffered: async (site: Site, account: Account): Promise<boolean> =>
    relyingPartyOf(site.settings) !== undefined && (await ownPasskeys(site, account)).length < MOST_PASSKEYS,
  needsStrongest: (account: Account): boolean => account.hasSecondFactor,
  async perform(site: Site, ctx: Context, { login }: Confirmed): Promise<undefined> {
    const [earlier] = await ownPasskeys(site, login.account);
    const query = queryValue(ctx, 'continue');
    const pending = await beginSetUp(site, ctx, login, {
      name: STAGE,
      userHandle: earlier?.userHandle ?? randomBytes(32).toString('base64url'),
      onward: query ? `/login?${new URLSearchParams(query)}` : '/account?done=passkey-added',
    });
    return askToCreate(site, ctx, pending, deviceOf(ctx.get('User-Agent')));
  },
};

export async function savePasskeyPage(site: Site, ctx: Context): Promise<void> {
  const login = await requireLogin(site, ctx, '/account');
  if (login === undefined) return;
  const { account } = login;
  const startOver = (): undefined => showOutcome(site, ctx, 'passkey-expired', '/account');
  const form = await readForm(ctx);
  const pending = await findPending(site, browserId(site, ctx), form.get('pending') ?? '');
  if (!isOwnForm(site, ctx, form) || pending?.account.key !== account.key) return startOver();
  const { name: stage, userHandle, onward, confirmedWith } = pending.stage;
  if (stage !== STAGE || userHandle === undefined || onward === undefined) return startOver();

  const name = passkeyNameIn(form);
  if (name === undefined) return askToCreate(site, ctx, pending, '', formError('bad-passkey-name'));
  const ceremony = creation(site, ctx, pending);
  const party = partyOf(ceremony);
  const { readAttestation, verifyAttestation } = await import('./verify.js');
  const answer = readAttestation(form.get('credential') ?? '');
  const key =
    answer && isOwnChallenge(ceremony, answer.challenge) && (await verifyAttestation(party, answer));
  if (!key) return askToCreate(site, ctx, pending, name, formError('passkey-not-saved'));
  // The challenge belongs to this attempt, so ending the attempt uses it up.
  if (!(await finishPending(site, pending))) return startOver();

  const passkey = {
    ...key,
    name,
    userHandle,
    rpId: party.id,
    createdAt: new Date(site.clock.now()).toISOString(),
  };
  const added = await addPasskey(site, { account, ...ceremony.origin }, passkey, confirmedWith);
  if (added === undefined) return startOver();
  await addSecondFactor(site, ctx, login, ['passkey']);
  if (added.recoveryCodes) showRecoveryCodes(site, ctx, added.recoveryCodes, { onward });
  else redirect(ctx, site.basePath + onward);
}

export function passkeyNameIn(form: URLSearchParams): string | undefined {
  return passkeyEntry.shape.name.safeParse(form.get('name')?.trim()).data;
}

function creation(site: Site, ctx: Context, { id, account }: Pending): Ceremony & { account: Account } {
  return { site, ctx, account, purpose: `create ${id}`, origin: { address: site.addressOf(ctx) } };
}

async function askToCreate(
  site: Site,
  ctx: Context,
  pending: Pending,
  name: string,
  failure?: FormError,
): Promise<undefined> {
  const data = {
    title: 'new-passkey.title',
    action: `${site.basePath}/account/save-passkey`,
    hidden: [['pending', pending.id]],
    options: await creationOptions(creation(site, ctx, pending), pending.stage.userHandle ?? ''),
    name,
    longest: LONGEST_PASSKEY_NAME,
  };
  renderForm(site, ctx, 'passkey/create', data, failure);
  return undefined;
}
