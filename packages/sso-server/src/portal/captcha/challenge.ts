// Puts the CAPTCHA, or the wait that stands in for it, in front of what a form does.
import type { Context } from 'koa';
import { browserId } from '../../http/form-token.js';
import type { Site } from '../../http/site.js';
import type { FormError } from '../form-errors.js';
import { newCaptcha, solvesCaptcha } from './captcha.js';
import { waitInstead } from './captcha-wait.js';

interface RefusedAttempt {
  ok: false;
  reason: string;
  needsChallenge?: boolean;
}

/**
 * Runs `attempt`, telling it whether the form has passed the challenge. If its refusal says that the next attempt must
 * pass one, a new picture is added to the refusal. A wait that was served for one `name` does not count for another.
 */
export async function withChallenge<Result extends { ok: true } | RefusedAttempt>(
  site: Site,
  ctx: Context,
  { form, name }: { form: URLSearchParams; name: string },
  attempt: (passedChallenge: boolean) => Promise<Result>,
): Promise<Result | FormError<'waiting' | 'no-wait' | 'wrong-captcha'>> {
  const browser = browserId(site, ctx);
  const token = form.get('captchaToken');
  let passed: boolean;
  if (form.has('wait')) {
    const wait = await waitInstead(site, { browser, name, address: site.addressOf(ctx) });
    if (wait.state === 'running') return { ok: false, reason: 'waiting', seconds: wait.seconds };
    if (wait.state === 'refused')
      return { ok: false, reason: 'no-wait', captcha: await newCaptcha(site, browser) };
    passed = true;
  } else {
    passed = token !== null && (await solvesCaptcha(site, browser, token, form.get('captcha') ?? ''));
  }

  const result = await attempt(passed);
  if (result.ok || !result.needsChallenge) return result;
  const captcha = await newCaptcha(site, browser);
  if (result.reason === 'throttled' && token !== null) return { ok: false, reason: 'wrong-captcha', captcha };
  return { ...result, captcha };
}
