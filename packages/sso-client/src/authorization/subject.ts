// The person behind a request, and what they may do.
import { type Attributes, type Principal, toAttributes } from '../cas/principal.js';
import { AuthorizationError } from '../errors.js';
import { PermissionSet } from './permissions.js';

export interface Grants {
  readonly roles?: readonly string[] | undefined;
  readonly permissions?: readonly string[] | undefined;
}

/** Items may be given one by one, or as an array. */
export type StringList = (string | readonly string[])[];

export class Subject {
  /** Undefined for a guest. */
  readonly username: string | undefined;
  readonly attributes: Attributes;
  readonly roles: readonly string[];
  readonly permissions: readonly string[];
  readonly isGuest: boolean;
  /** The person gave credentials in this browser session. It is never true together with `isRemembered`. */
  readonly isAuthenticated: boolean;
  /** The server knew the person only by its remember-me cookie. */
  readonly isRemembered: boolean;
  #permissionSet: PermissionSet | undefined;

  /** With no arguments, a guest. */
  constructor(principal?: Principal, grants: Grants = {}) {
    this.username = principal?.username;
    this.attributes = toAttributes(principal?.attributes);
    this.roles = Object.freeze([...(grants.roles ?? [])]);
    this.permissions = Object.freeze([...(grants.permissions ?? [])]);
    this.isGuest = principal === undefined;
    this.isRemembered = principal?.remembered === true;
    this.isAuthenticated = !this.isGuest && !this.isRemembered;
    // One subject serves many requests, so no handler may change it.
    Object.freeze(this);
  }

  hasRole(role: string): boolean {
    return this.roles.includes(role);
  }

  hasAnyRole(...roles: StringList): boolean {
    return roles.flat().some((role) => this.hasRole(role));
  }

  hasAllRoles(...roles: StringList): boolean {
    return !this.isGuest && roles.flat().every((role) => this.hasRole(role));
  }

  isPermitted(permission: string): boolean {
    this.#permissionSet ??= new PermissionSet(this.permissions);
    return this.#permissionSet.implies(permission);
  }

  isPermittedAny(...permissions: StringList): boolean {
    return permissions.flat().some((permission) => this.isPermitted(permission));
  }

  isPermittedAll(...permissions: StringList): boolean {
    return !this.isGuest && permissions.flat().every((permission) => this.isPermitted(permission));
  }

  /** Throws an `AuthorizationError`, which gets the same answer as a guard's denial. */
  checkRole(role: string): void {
    if (!this.hasRole(role)) throw this.#refusal(`The role "${role}" is required.`);
  }

  /** Throws as `checkRole` does, unless the person has all of the roles. */
  checkRoles(...roles: StringList): void {
    if (this.isGuest) throw this.#refusal('You need to sign in first.');
    for (const role of roles.flat()) this.checkRole(role);
  }

  /** Throws as `checkRole` does, unless the person has all of the permissions. */
  checkPermissions(...permissions: StringList): void {
    if (this.isGuest) throw this.#refusal('You need to sign in first.');
    for (const permission of permissions.flat()) this.checkPermission(permission);
  }

  /** Throws as `checkRole` does. */
  checkPermission(permission: string): void {
    if (!this.isPermitted(permission)) throw this.#refusal(`The permission "${permission}" is required.`);
  }

  #refusal(message: string): AuthorizationError {
    return new AuthorizationError(this.isGuest ? 401 : 403, message);
  }
}

/** A subject as handlers get it. After a test of `isGuest`, TypeScript knows whether there is a `username`. */
export type RequestSubject = Subject &
  (
    | { readonly isGuest: true; readonly username: undefined }
    | { readonly isGuest: false; readonly username: string }
  );

export const GUEST = new Subject();
