// The endpoints for programs that most installations seldom use.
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
