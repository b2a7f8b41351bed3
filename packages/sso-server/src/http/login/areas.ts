// The portal's own routes.
import type { Area } from '../areas.js';
import { logoutRoutes } from '../logout.js';
import type { Portal } from './portal.js';
import { loginRoutes } from './routes.js';

export const PORTAL_AREAS: Area<Portal>[] = [
  { segments: ['login'], load: async () => loginRoutes },
  { segments: ['logout'], load: async () => logoutRoutes },
  { segments: ['account'], load: async () => (await import('../account/routes.js')).accountRoutes },
];
