// What the portal's routes are given: the site, with the protocols and sign-in methods that server.ts lists.
import type { Site } from '../http/site.js';
import type { Protocol } from './protocol.js';
import type { SignInMethod } from './sign-in-method.js';

export interface Portal extends Site {
  protocols: readonly Protocol[];
  /** In the order in which pages offer them. */
  methods: readonly SignInMethod[];
}
