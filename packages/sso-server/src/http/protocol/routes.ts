// SAML, REST and tokens. Many installations use none of them, so they are loaded together at their first request.
import type Router from '@koa/router';
import type { Site } from '../site.js';
import { restRoutes } from './rest.js';
import { samlRoutes } from './saml.js';
import { tokenRoutes } from './tokens.js';

export function programRoutes(router: Router, site: Site): void {
  samlRoutes(router, site);
  restRoutes(router, site);
  tokenRoutes(router, site);
}
