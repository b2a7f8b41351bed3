import { describe, expect, test } from 'vitest';
import { holdClock, json, startApp } from '../support/app.js';
import { FRAMEWORKS } from '../support/frameworks.js';

describe.each(FRAMEWORKS)('$name', (framework) => {
  test('grants can come from attributes with other names', async () => {
    const options = { rolesAttribute: ['memberOf', 'groups'], permissionsAttribute: 'rights' };
    const { cas, browser } = await startApp(framework, {
      ...options,
      rules: [['/**', 'roles["CN=a,OU=x"]']],
    });
    cas.users.bob = { roles: ['admin'], memberOf: ['CN=a,OU=x'], groups: ['b'], rights: ['c:d'] };
    expect(json(await browser('bob').open('/'))).toMatchObject({
      roles: ['CN=a,OU=x', 'b'],
      permissions: ['c:d'],
    });
  });

  test("a realm's answer is cached until it is invalidated, expires, or a logout message comes", async () => {
    const advance = holdClock();
    let version = 0;
    const realm = async ({ username, attributes }) => ({
      roles: [`${username} ${attributes.roles} ${++version}`],
    });
    const { sso, signedIn, sendLogout } = await startApp(framework, { realm });
    const bob = await signedIn('bob');
    const roles = async () => json(await bob.open('/')).roles;
    sso.invalidateGrants('alice');
    expect(await roles()).toEqual(['bob staff 1']);
    sso.invalidateGrants('bob');
    expect(await Promise.all([roles(), roles()])).toEqual([['bob staff 2'], ['bob staff 2']]);
    sso.invalidateGrants();
    expect(await roles()).toEqual(['bob staff 3']);
    advance(60);
    expect(await roles()).toEqual(['bob staff 4']);
    await sendLogout(bob.ticket);
    expect(await roles()).toEqual(['bob staff 5']);
  });

  test('a realm that fails or answers nonsense gives 503, and is asked again', async () => {
    let answer = () => undefined;
    const { sso, signedIn } = await startApp(framework, { realm: () => answer() });
    const bob = await signedIn('bob');
    sso.invalidateGrants();
    for (answer of [
      () => Promise.reject(new Error('down')),
      () => ({ permissions: 'a*' }),
      () => ['admin'],
    ]) {
      expect(await bob.status('/')).toBe(503);
    }
    answer = () => ({ roles: ['back'] });
    expect(json(await bob.open('/')).roles).toEqual(['back']);
  });
});
