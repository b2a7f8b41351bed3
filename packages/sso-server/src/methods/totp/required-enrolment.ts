// Sets up an authenticator in the middle of a sign-in that cannot go on without one.
import { showRecoveryCodes } from '../../portal/account/recovery-codes.js';
import type { LoginRequest } from '../../portal/login/login-request.js';
import { type Pending, savePending } from '../../portal/login/pending.js';
import { pendingFields, startOver } from '../../portal/login/second-factor.js';
import type { Enrolment } from '../../portal/sign-in-method.js';
import { beginEnrolment, enrol } from './enrolment.js';
import { askToEnrol } from './enrolment-forms.js';

export const requiredEnrolment: Enrolment = {
  async begin(request: LoginRequest, pending: Pending): Promise<void> {
    const { site, ctx } = request;
    const stage = await beginEnrolment(site);
    await savePending(site, { ...pending, stage });
    const page = { ...pendingFields(request, pending), required: true };
    await askToEnrol(site, ctx, { account: pending.account, sealedSecret: stage.sealedSecret }, page);
  },

  /** The session comes only after the page with the recovery codes, so the ticket does not age while they are copied. */
  async resume(
    request: LoginRequest,
    pending: Pending,
    form: URLSearchParams,
  ): Promise<string[] | undefined> {
    const { site, ctx } = request;
    const { account, stage } = pending;
    if (stage.name === 'enrolled') return ['totp'];
    const { sealedSecret } = stage;
    if (sealedSecret === undefined) return startOver(request);

    const page = pendingFields(request, pending);
    const owner = { account, address: site.addressOf(ctx) };
    const result = await enrol(site, owner, {
      sealedSecret,
      code: form.get('code') ?? '',
      mayReplace: false,
      mayJoinPasskey: false,
    });
    if (result.ok) {
      await savePending(site, { ...pending, stage: { name: 'enrolled' } });
      showRecoveryCodes(site, ctx, result.recoveryCodes, page);
    } else if (result.reason === 'wrong-code') {
      await askToEnrol(site, ctx, { account, sealedSecret }, { ...page, required: true }, result);
    } else {
      await startOver(request);
    }
    return undefined;
  },
};
