// The token endpoint's trade of a refresh token (RFC 6749 §6, RFC 9700 §4.14). It never restarts the session's idle time.
import { createHmac } from 'node:crypto';
import { clientIdOf } from '../../directory/services/oidc-client.js';
import { optional, required } from '../../http/form.js';
import type { Site } from '../../http/site.js';
import { SECOND } from '../../system/clock.js';
import { hashOf, randomText } from '../../system/identifiers.js';
import { wordsOf } from './authorization-request.js';
import type { ClientCall } from './client-call.js';
import { SCOPES } from './discovery.js';
import { holderOf, issueTokens } from './issue-tokens.js';
import { signerFor } from './jwt.js';
import { oauthError, type ProgramAnswer } from './oauth-error.js';
import {
  changeFamily,
  codeBehind,
  type FoundFamily,
  isOfLineage,
  lineageOf,
  OWN_LENGTH,
  type RefreshRecord,
  type TokenFamily,
  withoutTokens,
} from './token-family.js';

/** Apps refresh from two tabs at once, and lose answers. For this long the token before gives the same successor again. */
const GRACE = 10 * SECOND;

const ENDED = oauthError('invalid_grant', 'The refresh token is unknown, or its sign-in has ended.');
const REUSED = oauthError(
  'invalid_grant',
  'This refresh token was used before, so all tokens of its sign-in are revoked.',
);

export async function refresh(site: Site, call: ClientCall): Promise<ProgramAnswer> {
  const token = required(call.form, 'refresh_token');
  let user: string | undefined;
  const answer =
    (await changeFamily(site, codeBehind(token), (found) => {
      user = found.session.user;
      return renew(site, call, token, found);
    })) ?? ENDED;
  const event = { user, service: call.client.name, address: call.address };
  if (answer.ok) site.audit.record({ type: 'token', ...event, detail: 'refresh' });
  else
    site.audit.record({
      type: 'validation-failed',
      ...event,
      detail: `${answer.code}: ${answer.description}`,
    });
  return answer;
}

async function renew(
  site: Site,
  { client, form }: ClientCall,
  token: string,
  found: FoundFamily,
): Promise<{ family?: TokenFamily; result: ProgramAnswer }> {
  const { family } = found;
  const isOwn = family.clientId === clientIdOf(client) && client.oidc.refreshTokens !== 'never';
  if (!isOwn || !family.refresh || !isOfLineage(family, token)) return { result: ENDED };
  const next = successorOf(token, family.refresh, {
    rotates: client.oidc.public === true,
    now: site.clock.now(),
  });
  if (next === undefined) return { family: withoutTokens(family), result: REUSED };

  const holder = await holderOf(site, found);
  if (holder === undefined) return { result: ENDED };
  // Scopes that mean nothing here were passed over at sign-in too.
  const asked = wordsOf(optional(form, 'scope') ?? family.scope).filter((one) => SCOPES.includes(one));
  if (asked.some((one) => !wordsOf(family.scope).includes(one)))
    return { result: oauthError('invalid_scope', 'A refresh cannot widen the scope.') };
  if (form.getAll('resource').some((resource) => resource && resource !== family.audience))
    return { result: oauthError('invalid_target', 'A refresh cannot change the resource.') };

  const issued = await issueTokens(site, {
    ...found,
    ...holder,
    family: { ...family, refresh: next.record },
    sign: await signerFor(site, client.oidc),
    scope: asked.join(' '),
    refreshToken: next.token,
  });
  return { family: issued.family, result: { ok: true, body: issued.body } };
}

/** Undefined for a token that is used up. That of a client with a secret is useless without it, and so stays the same. */
function successorOf(
  token: string,
  record: RefreshRecord,
  { rotates, now }: { rotates: boolean; now: number },
): { token: string; record: RefreshRecord } | undefined {
  const hash = hashOf(token);
  const derive = (salt: string): string =>
    lineageOf(token) + createHmac('sha256', salt).update(token).digest('hex').slice(0, OWN_LENGTH);
  if (hash === record.hash) {
    if (!rotates) return { token, record };
    const salt = randomText();
    const next = derive(salt);
    return { token: next, record: { ...record, hash: hashOf(next), previous: { hash, salt, at: now } } };
  }
  const { previous } = record;
  const isInGrace = hash === previous?.hash && Math.abs(now - previous.at) < GRACE;
  return isInGrace ? { token: derive(previous.salt), record } : undefined;
}
