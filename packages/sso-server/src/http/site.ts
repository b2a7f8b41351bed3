// What route handlers are given: the composition root, and what the pages need besides.
import type { Context } from 'koa';
import type { Hallpass } from '../hallpass.js';
import type { LogoutDelivery } from '../sessions/logout/delivery.js';
import { loadFormKey } from '../stores/keys/form-key.js';
import type { RepeatingJob } from '../system/repeat.js';
import { type Assets, loadAssets } from './assets.js';
import { addressReader } from './client-address.js';
import { type Cookies, defineCookies } from './cookies.js';
import { type Languages, loadLanguages } from './languages.js';

export interface Site extends Hallpass {
  delivery: LogoutDelivery;
  expiry: RepeatingJob;
  /** Every background job of this node, those two included. */
  jobs: RepeatingJob[];
  /** The path of SSO_URL, such as `/cas`, or empty. Every link starts with it. */
  basePath: string;
  cookies: Cookies;
  assets: Assets;
  languages: Languages;
  formKey: string;
  addressOf(ctx: Context): string;
}

export async function createSite(
  hallpass: Hallpass,
  delivery: LogoutDelivery,
  expiry: RepeatingJob,
): Promise<Site> {
  const { settings, database, clock } = hallpass;
  const url = new URL(settings.url);
  const basePath = url.pathname.replace(/\/$/, '');
  return {
    ...hallpass,
    delivery,
    expiry,
    jobs: [delivery, expiry],
    basePath,
    cookies: defineCookies(url.protocol === 'https:', basePath),
    assets: await loadAssets(basePath, settings.organisation),
    languages: await loadLanguages(settings),
    formKey: await loadFormKey(database, clock),
    addressOf: addressReader(settings.trustedProxies),
  };
}
