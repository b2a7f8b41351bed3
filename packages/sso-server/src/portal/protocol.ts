// The seam for a protocol: how apps ask for a sign-in, and how they are told of a logout.
import type { Context } from 'koa';
import type { Target } from '../directory/services/registry.js';
import type { Area } from '../http/areas.js';
import type { Login } from '../sessions/login.js';
import type { LogoutSender } from '../sessions/logout/attempt.js';
import type { Entry } from '../sessions/visits/entry.js';
import type { Portal } from './portal.js';

export interface Protocol extends LogoutSender {
  areas: Area<Portal>[];
  /** Its parameters at /login. A request with any of them is this protocol's. */
  parameters: string[];
  /** Throws a RequestError for an app that is not registered. Undefined if the parameters name no app after all. */
  destination(
    site: Portal,
    parameters: URLSearchParams,
  ): Destination | undefined | Promise<Destination | undefined>;
}

/** One app's request. The portal finds out who the person is, steps up and admits them, and only then calls `enter`. */
export interface Destination {
  target: Target;
  /** `never`: show no page at all. `always`: a session is not enough. */
  prompt: 'never' | 'if-needed' | 'always';
  /** In ms. An older sign-in is not enough. */
  maxAge?: number | undefined;
  /** The app asks for a second factor in this request, whatever its service says. */
  needsSecondFactor?: boolean | undefined;
  /** A session is not enough to answer the app: the person must have signed in or clicked for this request. */
  needsConfirmation?: boolean | undefined;
  /** The name that the app expects, to fill the form with. */
  loginHint?: string | undefined;
  /** The parameters that give this destination again. Each form passes them on, so showing one stores nothing. */
  fields: [string, string][];
  /** The app takes the answer at any later time, and in another browser than the one that it sent here. */
  worksInAnyBrowser?: true;
  /** Answers the app. False, with no answer made, if the session turns out to have ended. */
  enter(ctx: Context, passage: Passage): Promise<boolean>;
  /** Answers the app when `prompt` is `never` and a page would be needed. */
  decline(ctx: Context, why: 'login-required' | 'interaction-required' | 'denied'): void | Promise<void>;
}

export interface Passage {
  login: Login;
  entry: Entry;
  /** The person proved who they are in answer to this very request. */
  fromNewLogin: boolean;
}
