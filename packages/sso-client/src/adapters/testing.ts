// Signs people in for an app's own tests, with no server. It makes an ordinary session with a random cookie, so the
// app has no mode that a request or a setting could switch on.
import { randomUUID } from 'node:crypto';
import { type Grants, Subject } from '../authorization/subject.js';
import { ConfigurationError } from '../errors.js';
import { addSession } from '../login/session.js';
import type { App } from '../setup/app.js';
import { APP, type Sso } from '../sso.js';

export interface TestUser extends Grants {
  readonly username: string;
  readonly attributes?: Readonly<Record<string, readonly string[]>>;
  /** Known only by remember-me, so `authc` asks for the password. */
  readonly remembered?: boolean;
}

/** Returns the value of a `Cookie` header. With neither roles nor permissions, the app's `realm` or the attributes give them. */
export async function signInAs(sso: Pick<Sso<never, unknown>, 'loginUrl'>, user: TestUser): Promise<string> {
  if (process.env.NODE_ENV === 'production') {
    throw new ConfigurationError('signInAs() is for tests, and NODE_ENV is "production"');
  }
  const app: App | undefined = Reflect.get(sso ?? {}, APP);
  if (app === undefined) throw new ConfigurationError('signInAs(): give what createSso() returned');
  const { username, roles, permissions, remembered = false } = user;
  if (typeof username !== 'string' || username === '')
    throw new ConfigurationError('signInAs(): give a username');
  if (![roles, permissions].every((list) => list === undefined || Array.isArray(list))) {
    throw new ConfigurationError('signInAs(): give roles and permissions as arrays');
  }

  const given = new Subject({ username, attributes: user.attributes ?? {}, remembered }, user);
  const principal = { username, attributes: given.attributes, remembered };
  const subject = roles || permissions ? given : await app.subjects.of(principal, randomUUID());
  const testGrants = { roles: subject.roles, permissions: subject.permissions };
  const added = await addSession(app, randomUUID(), { principal, testGrants });
  if (added === undefined) throw new ConfigurationError('signInAs(): the store did not keep the session');
  return app.cookies.pair('session', added.cookie);
}
