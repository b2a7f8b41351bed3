// The parts of the site that are loaded at their first request, so that start-up and the hop do not pay for them.
import type Router from '@koa/router';
import type { Site } from './site.js';

export interface Area {
  /** The first path segments that it serves. */
  segments: string[];
  load(): Promise<(router: Router, site: Site) => void>;
}

export const AREAS: Area[] = [
  {
    segments: ['v1', '.well-known', 'samlValidate'],
    load: async () => (await import('./protocol/routes.js')).programRoutes,
  },
  { segments: ['api'], load: async () => (await import('./api/routes.js')).apiRoutes },
  { segments: ['account'], load: async () => (await import('./account/routes.js')).accountRoutes },
  { segments: ['admin'], load: async () => (await import('./admin/routes.js')).adminRoutes },
];
