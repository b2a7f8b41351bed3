// Passwords that a directory wants changed, and their change on Hallpass's pages.
import { TOTP } from 'otpauth';
import { expect, onTestFinished, test } from 'vitest';
import { type DirectoryKind, dirsrv, dnOf, openLdap, replace, SECRET } from './kinds.js';
import { type DirectorySite, signIn, startSite, textOf, ticketOf } from './site.js';

const NEXT = 'Another-pässword-22';
const change = (password = SECRET, next = NEXT) => ({ password, newPassword: next, repeatPassword: next });

export function testPasswords(kind: DirectoryKind, site: () => DirectorySite): void {
  const apply = (...records: string[]): Promise<void> => site().directory.change(records.join(''));
  const byProgram = (username: string): Promise<Response> =>
    fetch(`${site().server.url}/v1/tickets`, {
      method: 'POST',
      body: new URLSearchParams({ username, password: SECRET }),
    });

  test('a temporary password gets no ticket until it is changed, and the sign-in then goes on', async () => {
    await apply(kind.person('temp'), kind.demandChange('temp'));
    const refused = await byProgram('temp');
    expect([refused.status, await refused.json()]).toMatchObject([401, { error: 'password-expired' }]);
    expect((await signIn(site(), 'temp', 'wrong')).page.status).toBe(401);

    const { browser, page, hop } = await signIn(site(), 'temp');
    expect(textOf(page, 'h1')).toBe('Choose a new password');
    expect(ticketOf(await hop())).toBeUndefined();
    for (const trick of [
      { later: 'true' },
      { step: 'second-factor' },
      { step: 'confirm' },
      change(SECRET, SECRET),
    ]) {
      expect(ticketOf(await browser.submit(page, trick)), JSON.stringify(trick)).toBeUndefined();
    }
    const weak = await browser.submit(page, change(SECRET, 'Ab-1'));
    expect(textOf(weak, '[role=alert]')).toMatch(/too short.*The directory says: \w/s);

    expect(ticketOf(await browser.submit(weak, change()))).toMatch(/^ST-/);
    expect(ticketOf(await hop())).toMatch(/^ST-/);
    expect(ticketOf((await signIn(site(), 'temp', NEXT)).page)).toMatch(/^ST-/);
    expect((await signIn(site(), 'temp')).page.status).toBe(401);
  });

  test('/account changes the password in the directory, and ends the other sessions', async () => {
    await apply(kind.person('changer'));
    const [here, there] = [await signIn(site(), 'changer'), await signIn(site(), 'changer')];
    const form = await here.browser.fetch(`${site().server.url}/account/password`);
    expect((await here.browser.submit(form, change('wrong'))).status).toBe(401);
    expect((await here.browser.submit(form, change())).location).toContain('done=password');
    expect(ticketOf(await here.hop())).toMatch(/^ST-/);
    expect(ticketOf(await there.hop())).toBeUndefined();
    expect(ticketOf((await signIn(site(), 'changer', NEXT)).page)).toMatch(/^ST-/);
  });

  /** Gives this one person a policy under which their password has so many seconds left, or has expired. */
  async function age(name: string, secondsLeft: number): Promise<void> {
    const policy = `cn=${name}-policy,dc=example,dc=test`;
    if (kind === openLdap) {
      const rules = `pwdAttribute: userPassword\npwdMaxAge: ${secondsLeft || 1}\npwdExpireWarning: ${2 * secondsLeft}`;
      await apply(
        `dn: ${policy}\nobjectClass: device\nobjectClass: pwdPolicy\n${rules}\n\n`,
        replace(dnOf(name), `pwdPolicySubentry: ${policy}`),
        kind.setPassword(name, SECRET),
      );
    } else if (kind === dirsrv) {
      const at = `${new Date(Date.now() + secondsLeft * 1000 - 5000).toISOString().replace(/\D/g, '').slice(0, 14)}Z`;
      const rules = [
        'passwordExp: on',
        `passwordWarning: ${secondsLeft || 1}`,
        `passwordGraceLimit: ${secondsLeft ? 0 : 3}`,
      ];
      await apply(replace('cn=config', ...rules), replace(dnOf(name), `passwordExpirationTime: ${at}`));
      onTestFinished(() => apply(replace('cn=config', 'passwordExp: off')));
    } else {
      await site().directory.backdatePassword?.(dnOf(name), secondsLeft ? 42 - secondsLeft / 86_400 : 50);
    }
  }

  test('a password that expires soon gets a warning, which can be passed and which a program does not meet', async () => {
    await apply(kind.person('soon'));
    await age('soon', 3 * 86_400);
    const { browser, page } = await signIn(site(), 'soon');
    expect(textOf(page, '.lead')).toBe('The password of soon expires in 3 days.');
    expect(ticketOf(await browser.submit(page, { later: 'true' }))).toMatch(/^ST-/);
    expect((await byProgram('soon')).status).toBe(201);
  });

  test('an expired password is changed on the page that says so', async () => {
    await apply(kind.person('late'));
    await age('late', 0);
    await expect.poll(async () => (await byProgram('late')).status, { interval: 300 }).toBe(401);
    const { browser, page } = await signIn(site(), 'late');
    expect(textOf(page, 'h1')).toBe('Your password has expired');
    // The next password must outlive the test.
    if (kind === openLdap) await apply(replace('cn=late-policy,dc=example,dc=test', 'pwdMaxAge: 1000'));
    expect(ticketOf(await browser.submit(page, change()))).toMatch(/^ST-/);
    expect(ticketOf((await signIn(site(), 'late', NEXT)).page)).toMatch(/^ST-/);
  });

  // The rest does not depend on the kind of directory.
  if (kind !== openLdap) return;

  test('the second factor comes before the change, under any spelling of the name', async () => {
    await apply(kind.person('careful', 'mail: careful@example.test'), kind.demandChange('careful'));
    await site().server.apply({ users: { careful: { realm: 'ldap', requireSecondFactor: true } } });
    const first = await signIn(site(), 'careful');
    const secret = textOf(first.page, 'code')?.replaceAll(' ', '') ?? '';
    const codes = await first.browser.submit(first.page, { code: new TOTP({ secret }).generate() });
    expect(textOf(await first.browser.submit(codes, {}), 'h1')).toBe('Choose a new password');

    const { browser, page } = await signIn(site(), 'careful@example.test');
    expect(textOf(page, 'h1')).toBe('Two-step verification');
    expect((await browser.submit(page, { ...change(), step: 'new-password' })).status).toBe(403);
    const renewal = await browser.submit(page, { code: textOf(codes, '#recovery-codes code') ?? '' });
    expect(textOf(renewal, 'h1')).toBe('Choose a new password');
    expect(ticketOf(await browser.submit(renewal, change()))).toMatch(/^ST-/);
  });

  test('the page takes three wrong current passwords, and then no right one', async () => {
    await apply(kind.person('clumsy'), kind.demandChange('clumsy'));
    const { browser, page } = await signIn(site(), 'clumsy');
    // Such passwords do not reach the directory, so its own lock plays no part.
    for (const wrong of ['\0a', '\0b', '\0c'])
      expect((await browser.submit(page, change(wrong))).status).toBe(401);
    expect((await browser.submit(page, change())).status).toBe(403);
  });

  test('a realm with passwordChangeUrl sends people there, and changes nothing itself', async () => {
    const passwordChangeUrl = 'https://passwords.example.test/';
    const other = await startSite(site().directory, { passwordChangeUrl });
    onTestFinished(async () => void (await Promise.all([other.server.stop(), other.app.stop()])));
    await apply(kind.person('sent'), kind.person('settled'), kind.demandChange('sent'));
    const { browser, page } = await signIn(other, 'sent');
    expect(page.body).toContain(`href="${passwordChangeUrl}"`);
    expect(ticketOf(await browser.submit(page, change()))).toBeUndefined();
    expect((await signIn(other, 'sent', NEXT)).page.status).toBe(401);
    const settled = await signIn(other, 'settled');
    expect((await settled.browser.fetch(`${other.server.url}/account`)).body).toContain(
      `href="${passwordChangeUrl}"`,
    );
  });
}
