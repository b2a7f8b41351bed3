// /idp: our metadata, and the endpoints to which SPs send the browser.
import type Router from '@koa/router';
import type { Context } from 'koa';
import { readQuery } from '../../http/form.js';
import { redirect } from '../../http/pages.js';
import { RequestError } from '../../http/request-error.js';
import { singleSignOn } from '../../portal/login/routes.js';
import { createLogoutRetry } from '../../portal/logout/retry.js';
import type { Portal } from '../../portal/portal.js';
import { XmlError } from '../../system/files/xml-document.js';
import { answerLogout } from './answer-logout.js';
import { readAuthnRequest, readUnsolicited } from './authn-request.js';
import { destinationFor } from './destination.js';
import { type Idp, PROFILE } from './idp.js';
import { receive } from './messages/receive.js';
import { ownMetadata } from './metadata.js';
import { postRefusal } from './response.js';
import type { Wishes } from './wishes.js';

export function samlRoutes(router: Router, idp: Idp<Portal>): void {
  const postpone = createLogoutRetry(idp.hallpass);

  function route(
    method: 'get' | 'post',
    path: string,
    serve: (ctx: Context, path: string) => Promise<void>,
  ): void {
    router[method](path, (ctx) => serve(ctx, path).catch((error: unknown) => refuseMessage(idp, ctx, error)));
  }

  route('get', '/idp/metadata', async (ctx) => {
    ctx.body = await ownMetadata(idp);
    ctx.type = 'application/xml';
  });
  for (const [method, binding] of [
    ['get', 'Redirect'],
    ['post', 'POST'],
  ] as const) {
    route(method, `${PROFILE}/${binding}/SSO`, async (ctx, path) => {
      await idp.hallpass.changes.fresh();
      const { wishes, refusal } = readAuthnRequest(idp, await receive(idp, ctx, 'AuthnRequest', path));
      return refusal ? postRefusal(idp, ctx, wishes, refusal) : signIn(idp, ctx, wishes);
    });
    route(method, `${PROFILE}/${binding}/SLO`, async (ctx, path) => {
      // While the database is down, the services as last read will do: people must still be able to sign out.
      await idp.hallpass.changes.fresh()?.catch((): void => undefined);
      return answerLogout(idp, ctx, await receive(idp, ctx, 'LogoutRequest', path), postpone);
    });
  }
  route('get', `${PROFILE}/Unsolicited/SSO`, async (ctx) => {
    await idp.hallpass.changes.fresh();
    return signIn(idp, ctx, readUnsolicited(idp, readQuery(ctx)));
  });
}

async function signIn(idp: Idp<Portal>, ctx: Context, wishes: Wishes): Promise<void> {
  const site = idp.hallpass;
  const destination = destinationFor(idp, wishes);
  // A POST from another site comes without the session cookie. The GET that follows this redirect does bring it.
  if (ctx.method === 'POST')
    redirect(ctx, `${site.basePath}/login?${new URLSearchParams(destination.fields)}`);
  else await singleSignOn({ site, ctx, destination });
}

/** Nothing is posted for such a message, since nothing says that the SP sent it. */
function refuseMessage({ hallpass }: Idp<Portal>, ctx: Context, error: unknown): never {
  if (!(error instanceof XmlError)) throw error;
  hallpass.logger.warn(
    { address: hallpass.addressOf(ctx), problem: `it ${error.message}` },
    'SAML request refused',
  );
  throw new RequestError('saml-refused', { reason: error.message });
}
