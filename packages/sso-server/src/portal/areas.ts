// The portal's own routes.
import type { Area } from '../http/areas.js';
import { loginRoutes } from './login/routes.js';
import { logoutRoutes } from './logout/routes.js';
import type { Portal } from './portal.js';

export const PORTAL_AREAS: Area<Portal>[] = [
  { segments: ['login'], load: async () => loginRoutes },
  { segments: ['logout'], load: async () => logoutRoutes },
  { segments: ['account'], load: async () => (await import('./account/routes.js')).accountRoutes },
];
