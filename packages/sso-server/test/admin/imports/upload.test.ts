// The thread that reads an upload runs from dist, so these tests need a build.
import { scratchFile } from '@hallpass/test-rig';
import { afterAll, describe, expect, test } from 'vitest';
import { createToken } from '../../../src/admin/api-tokens.js';
import { uploadUsers } from '../../../src/admin/imports/upload-users.js';
import { operator } from '../../../src/cli/run.js';
import { HOUR } from '../../../src/system/clock.js';
import { PASSWORD } from '../../support/hallpass.js';
import { accepted, problemsOf } from '../../support/providers.js';
import { marked, texts } from '../console/console.js';
import { startWithHelpDesk } from '../people.js';
import { workbook } from './user-files.js';

const file = scratchFile('shiro.ini', `[users]\nboss = ${PASSWORD}, admin\noutsider = ${PASSWORD}\n`);
const sso = await startWithHelpDesk(
  { roles: { staff: {} }, users: { ann: { password: PASSWORD }, boss: { realm: 'old' } } },
  { settings: { realms: [{ type: 'database' }, { type: 'shiro-ini', name: 'old', file }] } },
);
afterAll(sso.stop);

const base64 = (content) => Buffer.from(content).toString('base64');
const upload = (admin, content, options = {}) =>
  uploadUsers(sso.site, admin, { content: base64(content), ...options });

describe('in the API', () => {
  test('a dry run changes nothing, and says what the real one then does', async () => {
    const content = base64(`Login,password,roles\ncy,${PASSWORD},staff\nann,,staff\n`);
    const send = async (dryRun) =>
      (await sso.api('POST', '/user-imports', { content, dryRun, column: ['Login=username'] })).body;
    const foreseen = await send(true);
    expect(foreseen).toMatchObject({ created: 1, updated: 1, notes: ['Passwords taken as plain text: 1.'] });
    expect(await sso.account('cy')).toBeUndefined();
    expect(await send(false)).toEqual({ ...foreseen, dryRun: false });
    expect((await sso.site.accounts.checkPassword('cy', PASSWORD)).roles).toEqual(['staff']);
  });

  test('a workbook is read', async () => {
    const row = (text, at) => `<row r="${at}"><c t="inlineStr"><is><t>${text}</t></is></c></row>`;
    const content = workbook(row('username', 1) + row('xena', 2));
    expect(accepted(await upload(operator(), content, { allowNoPassword: true })).created).toBe(1);
  });

  test.each([
    [
      'too many roles',
      `username,roles\ndi,${Array.from({ length: 201 }, (_, at) => at).join(';')}`,
      /200 roles/,
    ],
    ['too many bytes', 'x'.repeat(2 ** 21 + 1), /at most 2 MiB/],
    [
      'too many users',
      `username\n${Array.from({ length: 2001 }, (_, at) => `u${at}`).join('\n')}`,
      /at most 2000 users/,
    ],
    [
      'a bad row',
      `username,password,disabled\ndi,${PASSWORD},\ned,${PASSWORD},perhaps`,
      /line 3: "disabled"/,
    ],
    [
      "a name of a realm's user",
      `username,password\ndi,${PASSWORD}\noutsider,${PASSWORD}`,
      /^outsider: someone signs in/,
    ],
  ])('%s are refused whole', async (_what, content, cause) => {
    const { status, body } = await sso.api('POST', '/user-imports', { content: base64(content) });
    expect([status, body.error_description]).toEqual([400, expect.stringMatching(cause)]);
    expect(await sso.account('di')).toBeUndefined();
  });

  test('the body of a token that lacks the right is not read', async () => {
    const { secret } = accepted(
      await createToken(sso.site, operator(), { name: 'auditor', scopes: ['sso:*:view'] }),
    );
    const reply = await fetch(sso.at('/api/v1/user-imports'), {
      method: 'POST',
      headers: { Authorization: `Bearer ${secret}`, 'Content-Type': 'application/json' },
      body: 'reading this would give a 400',
    });
    expect([reply.status, (await reply.json()).error]).toEqual([403, 'forbidden']);
  });

  test('uploads that are sent together take turns, which leaves room for sign-ins', async () => {
    let [hashing, most] = [0, 0];
    async function hash(password) {
      most = Math.max(most, ++hashing);
      return sso.site.passwords.hash(password).finally(() => hashing--);
    }
    const context = { ...sso.site, passwords: { ...sso.site.passwords, hash } };
    const send = async (team) => {
      const rows = Array.from({ length: 8 }, (_, at) => `${team}${at},${PASSWORD}`);
      const content = base64(['username,password', ...rows].join('\n'));
      return accepted(await uploadUsers(context, operator(), { content })).created;
    };
    expect(await Promise.all(['red', 'green', 'blue'].map(send))).toEqual([8, 8, 8]);
    expect(most).toBe(2);
  });

  test('a small file that unpacks to fill the memory is refused', async () => {
    const rows = '<row><c r="XFD1" t="inlineStr"><is><t>x</t></is></c></row>'.repeat(5000);
    expect(problemsOf(await upload(operator(), workbook(rows))).join()).toMatch(
      /cells|too much time or memory/,
    );
  });
});

describe('a help desk', () => {
  test.each([
    ["an administrator's password", `username,password\nroot,another long password`, /^root: This user has/],
    ["a realm's administrator", 'username,mail\nboss,hana@example.test', /^boss: This user has/],
    ["an administrator's role", 'username,roles\neve,admin', /^eve: These roles give/],
    ['its own roles', 'username,roles\nhana,desk;staff', /^hana: You cannot/],
    ['its own password', 'username,password\nhana,another long password', /^hana: You cannot/],
    ['a new role', 'username,roles\neve,wizard', /sso:roles:edit: wizard/],
    ['an id', JSON.stringify({ realm: 'a', users: [{ username: 'eve', id: 'of-a-former-user' }] }), /ids/],
  ])('cannot upload %s', async (_what, content, cause) => {
    const outcome = await upload(await sso.as('hana'), content, { allowNoPassword: true });
    expect([outcome.reason, problemsOf(outcome)]).toEqual(['forbidden', [expect.stringMatching(cause)]]);
    expect(await sso.account('eve')).toBeUndefined();
  });

  test('cannot learn from a dry run whether it has guessed a password', async () => {
    const guess = async (password) =>
      accepted(await upload(await sso.as('hana'), `username,password\nann,${password}`, { dryRun: true }));
    expect(await guess(PASSWORD)).toEqual(await guess('a long wrong password'));
  });
});

describe('in the console', () => {
  async function send(admin, fields) {
    const form = new FormData();
    for (const [name, value] of Object.entries({ lt: admin.token, ...fields })) form.append(name, value);
    const encoded = new Response(form);
    const headers = { 'content-type': encoded.headers.get('content-type') };
    return admin.browser.fetch(sso.at('/admin/users/upload'), {
      method: 'POST',
      headers,
      body: await encoded.text(),
    });
  }
  const csv = (name) => new File([`username,password\n${name},${PASSWORD}\n`], '<img src=x>.csv');
  const heldIn = (page) => page.html.querySelector('[name=held]').getAttribute('value');

  test('a file has its dry run first, and names stay text', async () => {
    const hana = await sso.signInAs('hana');
    const page = await send(hana, { content: csv('<i>flo'), apply: 'true' });
    expect(texts(page, 'h1 bdi, tbody th')).toEqual(['<img src=x>.csv', '<i>flo']);
    expect([page.html.querySelector('main img, main i'), page.body.includes(PASSWORD)]).toEqual([
      null,
      false,
    ]);
    expect(await sso.account('<i>flo')).toBeUndefined();
    expect(texts(await send(hana, { held: heldIn(page), apply: 'true' }), '[role=status]')[0]).toMatch(
      /created: 1/,
    );
    expect((await sso.auditEvents({ user: '<i>flo' }))[0]).toMatchObject({
      type: 'user.create',
      actor: 'hana',
    });
  });

  test('a file that is too large is marked, however large', async () => {
    for (const size of [2 ** 21 + 1, 7 * 2 ** 20]) {
      const page = await send(sso.root, { content: new File(['x'.repeat(size)], 'big.csv') });
      expect([page.status, texts(page, '.problem')]).toEqual([413, [expect.stringContaining('2 MiB')]]);
    }
  });

  test('what another site sends is not read', async () => {
    const page = await sso.root.browser.fetch(sso.at('/admin/users/upload'), {
      method: 'POST',
      headers: { 'content-type': 'multipart/form-data', 'sec-fetch-site': 'same-site' },
      body: 'reading this would give a 400',
    });
    expect(page.status).toBe(403);
  });

  test('a held file needs the form token, and serves one session for an hour', async () => {
    const fields = { held: heldIn(await send(sso.root, { content: csv('gus') })), apply: 'true' };
    expect((await send(sso.root, { ...fields, lt: '' })).status).toBe(403);
    expect(marked(await send(await sso.signInAs('hana'), fields))).toEqual(['content']);
    sso.clock.advance(HOUR);
    expect(marked(await send(sso.root, fields))).toEqual(['content']);
    expect(await sso.account('gus')).toBeUndefined();
  });
});
