// What a template needs to show or hide things, after Shiro's tag library.
import type { StringList, Subject } from './subject.js';

export class ViewHelpers {
  readonly logoutUrl: string;
  readonly #loginUrl: () => string;
  readonly #subject: Subject;

  constructor(subject: Subject, loginUrl: () => string, logoutUrl: string) {
    this.logoutUrl = logoutUrl;
    this.#loginUrl = loginUrl;
    this.#subject = subject;
  }

  get isGuest(): boolean {
    return this.#subject.isGuest;
  }

  /** Authenticated or remembered. */
  get isUser(): boolean {
    return !this.#subject.isGuest;
  }

  get isAuthenticated(): boolean {
    return this.#subject.isAuthenticated;
  }

  /** A guest, or someone who is only remembered. */
  get notAuthenticated(): boolean {
    return !this.#subject.isAuthenticated;
  }

  get isRemembered(): boolean {
    return this.#subject.isRemembered;
  }

  /** Signs in, and comes back to this page. */
  get loginUrl(): string {
    return this.#loginUrl();
  }

  /** The user name, or the first value of an attribute. Empty when there is none. Not escaped. */
  principal(attribute?: string): string {
    return (
      (attribute === undefined ? this.#subject.username : this.#subject.attributes[attribute]?.[0]) ?? ''
    );
  }

  hasRole(role: string): boolean {
    return this.#subject.hasRole(role);
  }

  lacksRole(role: string): boolean {
    return !this.hasRole(role);
  }

  hasAnyRole(...roles: StringList): boolean {
    return this.#subject.hasAnyRole(...roles);
  }

  hasPermission(permission: string): boolean {
    return this.#subject.isPermitted(permission);
  }

  lacksPermission(permission: string): boolean {
    return !this.hasPermission(permission);
  }
}
