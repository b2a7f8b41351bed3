// A change that asks for the password again, through the same throttle as a sign-in (ASVS 7.5.1, 7.5.2).
import type { Context } from 'koa';
import type { Account } from '../../accounts/account.js';
import type { Owner } from '../../accounts/self-service/own-change.js';
import { provePassword } from '../../accounts/sign-in.js';
import type { Login } from '../../login/login.js';
import { withChallenge } from '../login/challenge.js';
import { type Setback, setback } from '../login/problems.js';
import { requireLogin } from '../login/require-login.js';
import type { Site } from '../site.js';
import { backToAccount, serveForm } from './form-page.js';

export interface Confirmed {
  login: Login;
  owner: Owner;
  form: URLSearchParams;
}

export interface SensitiveChange {
  /** Its path under /account, and its messages: `change.NAME.title`, `.text` and `.submit`. */
  name: string;
  isOffered(site: Site, account: Account): boolean | Promise<boolean>;
  /** Gives the problem to show the form again with, or undefined when it has answered the request itself. */
  perform(site: Site, ctx: Context, confirmed: Confirmed): Promise<Setback | undefined>;
}

export function sensitivePage(change: SensitiveChange): (site: Site, ctx: Context) => Promise<void> {
  return async (site: Site, ctx: Context): Promise<void> => {
    const login = await requireLogin(site, ctx, '/account');
    if (login === undefined) return;
    const { account } = login;
    if (!(await change.isOffered(site, account))) return backToAccount(site, ctx);

    const owner = { account, address: site.addressOf(ctx) };
    await serveForm(site, ctx, {
      view: 'change',
      data: { title: `change.${change.name}.title`, name: change.name, username: account.username },
      act: async (form: URLSearchParams): Promise<Setback | undefined> =>
        (await checkAgain(site, ctx, account, form)) ?? change.perform(site, ctx, { login, owner, form }),
    });
  };
}

async function checkAgain(
  site: Site,
  ctx: Context,
  { username, stamp }: Account,
  form: URLSearchParams,
): Promise<Setback | undefined> {
  const credentials = { username, password: form.get('password') ?? '', address: site.addressOf(ctx) };
  const result = await withChallenge(site, ctx, { form, name: username }, (passedChallenge) =>
    provePassword(site, { ...credentials, person: { passedChallenge } }),
  );
  if (result.ok) return result.account.stamp === stamp ? undefined : setback('outdated');
  return result.reason === 'wrong-credentials' ? { ...result, reason: 'wrong-password' } : result;
}
