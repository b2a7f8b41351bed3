// Why a form is shown again. Each problem is a message key, `problem.NAME`, and has its HTTP status.
import type { Context } from 'koa';
import { type PageData, renderPage } from '../http/pages.js';
import type { Site } from '../http/site.js';
import type { Captcha } from './captcha/captcha.js';

const STATUS = {
  expired: 403,
  'form-expired': 403,
  outdated: 409,
  incomplete: 400,
  'wrong-credentials': 401,
  'wrong-password': 401,
  disabled: 403,
  locked: 403,
  throttled: 429,
  'wrong-captcha': 429,
  waiting: 429,
  'no-wait': 429,
  'wrong-code': 401,
  'code-throttled': 429,
  'wrong-recovery-code': 401,
  'wrong-passkey': 401,
  'passkey-expired': 403,
  'passkey-not-saved': 400,
  'bad-passkey-name': 400,
  'too-short': 400,
  'too-long': 400,
  common: 400,
  'made-of-name': 400,
  mismatch: 400,
  'still-temporary': 400,
  'password-expired': 403,
  'realm-too-short': 400,
  'realm-too-simple': 400,
  'realm-too-soon': 400,
  'realm-used-before': 400,
  'realm-not-allowed': 403,
  'realm-other': 400,
  'realm-changed': 409,
  'no-name': 400,
  'bad-name': 400,
  'name-taken': 409,
  'bad-address': 400,
  'address-taken': 409,
  'mail-throttled': 429,
  'mail-failed': 503,
  'other-way': 200,
  unconfirmed: 401,
  'provider-due': 403,
  'upstream-down': 502,
  'upstream-slow': 504,
  'upstream-wrong': 502,
  'upstream-declined': 401,
  'upstream-expired': 403,
  'upstream-stale': 401,
  'upstream-foreign': 403,
  'upstream-groups': 403,
  'upstream-unknown': 403,
  'upstream-administrator': 403,
  'upstream-linked': 409,
  'upstream-no-name': 403,
  'upstream-name-taken': 409,
  'upstream-other-person': 403,
};

export type FormErrorCode = keyof typeof STATUS;

export interface FormError<Reason = FormErrorCode> {
  ok: false;
  reason: Reason;
  /** What the next attempt must bring: the answer to a picture, or a wait of so many seconds. */
  captcha?: Captcha;
  seconds?: number;
  /** The title of the other provider that it concerns. */
  provider?: string;
  /** A directory's own words for its refusal. */
  detail?: string | undefined;
}

export function formError(reason: FormErrorCode): FormError {
  return { ok: false, reason };
}

/** Views show the error with the partials `problem` and `challenge`. */
export function renderForm(
  site: Site,
  ctx: Context,
  view: string,
  data: PageData,
  failure?: FormError,
): void {
  const { reason: problem, captcha, seconds, detail: problemDetail, provider } = failure ?? {};
  const page = { styles: ['account.css'], ...data, problem, problemDetail, captcha, seconds, provider };
  renderPage(site, ctx, view, page, problem ? STATUS[problem] : 200);
}
