// The authorization endpoint: checks the app's request, and hands it to the portal.
import type { Context } from 'koa';
import { clientIdOf } from '../../directory/services/oidc-client.js';
import { singleSignOn } from '../../portal/login/routes.js';
import type { Portal } from '../../portal/portal.js';
import { readAuthorization, readReturnAddress } from './authorization-request.js';
import { readBrowserParameters } from './browser-parameters.js';
import { destinationOf, sendError } from './destination.js';
import { readHint } from './jwt.js';
import { oauthError } from './oauth-error.js';

export async function authorize(site: Portal, ctx: Context): Promise<void> {
  const parameters = await readBrowserParameters(site, ctx);
  if (parameters === undefined) return;
  await site.changes.fresh();
  const address = readReturnAddress(site, parameters);
  const authorization = readAuthorization(address, parameters);
  if (!authorization.ok) return sendError(site, ctx, address, authorization);

  const idToken = parameters.get('id_token_hint');
  const hint = idToken ? await readHint(site, idToken) : undefined;
  if (idToken && hint?.clientId !== clientIdOf(address.service)) {
    const error = oauthError(
      'invalid_request',
      'id_token_hint is not an ID token that this client was given.',
    );
    return sendError(site, ctx, address, error);
  }
  const destination = destinationOf(site, { address, authorization, parameters, subject: hint?.subject });
  return singleSignOn({ site, ctx, destination });
}
