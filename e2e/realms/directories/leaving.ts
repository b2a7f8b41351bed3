// Someone sits in an app while the directory changes. Nobody sends Hallpass a request or a command.
import { expect, test } from 'vitest';
import { type DirectoryKind, dnOf, groupDn, remove } from './kinds.js';
import { type DirectorySite, signIn, ticketOf } from './site.js';

export function testLeaving(kind: DirectoryKind, site: () => DirectorySite): void {
  const apply = (...records: string[]): Promise<void> => site().directory.change(records.join(''));

  async function sitInApp(name: string) {
    const { server, app } = site();
    const { page, hop } = await signIn(site(), name);
    const ticket = ticketOf(page);
    const validation = await fetch(`${server.url}/p3/serviceValidate?service=${app.url}/&ticket=${ticket}`);
    expect(await validation.text()).toContain(`<cas:user>${name}</cas:user>`);
    return { hop, isSignedOut: (): boolean => app.logouts().some((logout) => logout.ticket === ticket) };
  }

  test('the app loses each person who is shut out, deleted, replaced or given a new password, and nobody else', async () => {
    const ways: Record<string, (name: string) => string> = {
      ...kind.shutOut,
      deleted: (name) => remove(dnOf(name)),
      replaced: (name) => remove(dnOf(name)) + kind.person(name),
      'a demand to change the password': kind.demandChange,
      'a new password': (name) => kind.setPassword(name, 'Second-password-2'),
    };
    const leavers = Object.entries(ways).map(([way, ldif], index) => ({ way, ldif, name: `leaver${index}` }));
    await apply(kind.person('stayer'), ...leavers.map(({ name }) => kind.person(name)));
    const stayer = await sitInApp('stayer');
    const seated = [];
    for (const leaver of leavers) seated.push({ ...leaver, ...(await sitInApp(leaver.name)) });
    expect(seated.filter(({ isSignedOut }) => isSignedOut())).toEqual([]);

    await apply(...leavers.map(({ ldif, name }) => ldif(name)));
    const stillIn = (): string[] => seated.filter(({ isSignedOut }) => !isSignedOut()).map(({ way }) => way);
    await expect.poll(stillIn).toEqual([]);
    for (const { way, hop } of seated) expect(ticketOf(await hop()), way).toBeUndefined();
    expect(stayer.isSignedOut()).toBe(false);
  });

  test('a stranger who guesses until the directory locks an account signs nobody out', async () => {
    await apply(kind.person('target'), kind.person('mover'), kind.group(groupDn('movers'), dnOf('mover')));
    const [target, mover] = [await sitInApp('target'), await sitInApp('mover')];
    for (const guess of ['one', 'two', 'three']) await signIn(site(), 'target', guess);
    expect((await signIn(site(), 'target')).page.status).toBe(401);

    // The round that finds this change has also seen the lock.
    await apply(remove(groupDn('movers')));
    await expect.poll(mover.isSignedOut).toBe(true);
    expect(ticketOf(await target.hop())).toMatch(/^ST-/);
    expect(target.isSignedOut()).toBe(false);
  });
}
