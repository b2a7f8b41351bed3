// SAML, REST and tokens. Many installations use none of them, so they are loaded together at their first request.
import type Router from '@koa/router';
import type { Site } from '../../../http/site.js';
import { samlRoutes } from '../saml-routes.js';
import { restRoutes } from './rest-routes.js';
import { tokenRoutes } from './token-routes.js';

export function programRoutes(router: Router, site: Site): void {
  samlRoutes(router, site);
  restRoutes(router, site);
  tokenRoutes(router, site);
}
