// The routes of the console and the API.
import type { Area } from '../http/areas.js';

export const ADMIN_AREAS: Area[] = [
  { segments: ['api'], load: async () => (await import('./api/routes.js')).apiRoutes },
  { segments: ['admin'], load: async () => (await import('./console/routes.js')).adminRoutes },
];
