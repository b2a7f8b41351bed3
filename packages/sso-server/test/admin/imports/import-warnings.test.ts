import { scratchDir, scratchFile } from '@hallpass/test-rig';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { commandsAt } from '../../support/commands.js';
import { embedded, openAt } from '../../support/providers.js';

const password = 'a long first password';
const administered = {
  roles: { admin: { permissions: ['sso:*'] } },
  users: { root: { password, roles: ['admin'] } },
};

async function siteWith(document?: object) {
  const place = await embedded();
  const site = await openAt(place, document);
  const sso = commandsAt(place);
  const importCsv = (content, ...flags) => sso('import users', scratchFile('people.csv', content), ...flags);
  return { ...site, sso, importCsv };
}

describe('columns', () => {
  test('one whose values are unclear keeps nobody out, and the warning names the fix', async () => {
    const site = await siteWith();
    const { code, error } = await site.importCsv(`username,password,Status\nbob,${password},1`);
    expect(code).toBe(0);
    expect(error).toMatch(
      /^Warning: .*people.csv, line 1: the column "Status" .*keeps nobody out.*--disabled-if Status=VALUE/,
    );
    expect(await site.user('bob')).toMatchObject({ disabled: false, attributes: '{"status":["1"]}' });

    const again = await site.importCsv('username,Status\nbob,1', '--disabled-if', 'Status=1');
    expect([again.error, (await site.user('bob')).disabled]).toEqual(['', true]);
  });

  test('one that an access rule tests under another spelling is reported, with the flag that makes the rule apply', async () => {
    const access = { reject: { attributes: { Contract: ['ended'] } } };
    const site = await siteWith({ services: { wiki: { url: 'https://wiki.test/', access } } });
    const csv = `username,password,Contract\nbob,${password},ended\ncarol,${password},open`;
    expect((await site.importCsv(csv)).error).toMatch(
      /"contract" is not the "Contract".*--column contract=Contract/,
    );
    expect((await site.importCsv(csv, '--column', 'contract=Contract')).error).toBe('');
    const exitCodeFor = async (user) => (await site.sso('service test https://wiki.test/ --user', user)).code;
    expect([await exitCodeFor('bob'), await exitCodeFor('carol')]).toEqual([1, 0]);
  });
});

describe('roles that give rights in Hallpass', () => {
  test.each([[[]], [['--dry-run']]])("Shiro's usual admin role is reported (flags: %j)", async (flags) => {
    const ini = '[users]\nbob = pw, admin, editor\n[roles]\nadmin = *\neditor = doc:*\nreader = *:*:view';
    const { code, error } = await (await siteWith()).sso(
      'import shiro-ini',
      scratchFile('a.ini', ini),
      ...flags,
    );
    expect(code).toBe(0);
    expect(error.split('\n')).toEqual([
      expect.stringMatching(
        /^Warning: the role "admin" \(\*\) gives every right in Hallpass itself to bob\./,
      ),
      expect.stringMatching(/^Warning: the role "reader" \(\*:\*:view\) gives sso:users:view, /),
    ]);
  });

  test("an app's role that has the name of a stored administrators' role is reported", async () => {
    const site = await siteWith(administered);
    const { error } = await site.importCsv(`username,password,roles\nbob,${password},admin`);
    expect(error).toContain('the role "admin" (sso:*) gives every right in Hallpass');
  });

  test('a dry run accepts a file that hands the role to a new user, as the real import does', async () => {
    const site = await siteWith(administered);
    const csv = `username,password,roles\nroot,,\nbob,${password},admin`;
    expect((await site.importCsv(csv, '--dry-run')).code).toBe(0);
    expect(await site.user('bob')).toBeUndefined();
    expect((await site.importCsv(csv)).code).toBe(0);
  });
});

describe('encodings', () => {
  const service = (name) => JSON.stringify({ id: 1, name, serviceId: 'https://a\\.test/.*' });

  test('Korean that passes for GBK is reported as a guess, and the flag settles it', async () => {
    const site = await siteWith();
    const csv = iconv.encode(`username,password,unit\nbob,${password},개발`, 'cp949');
    expect((await site.importCsv(csv)).error).toMatch(/^Warning: .*line 2: .*GBK.*guess.*--encoding/);
    expect((await site.importCsv(csv, '--encoding', 'cp949')).error).toBe('');
    expect((await site.user('bob')).attributes).toBe('{"unit":["개발"]}');
  });

  test('every command that reads a file reports a guess', async () => {
    const { sso } = await siteWith();
    const western = (text) => iconv.encode(text, 'windows-1252');
    for (const [command, path] of [
      ['apply', scratchFile('a.yaml', western('roles: { Gäste: {} }'))],
      ['import shiro-ini', scratchFile('a.ini', western('[roles]\nGäste = doc:read'))],
      ['import apereo-services', scratchDir({ 'a.json': western(service('Gäste')) })],
    ]) {
      expect(await sso(command, path), command).toMatchObject({
        code: 0,
        error: expect.stringMatching(/^Warning: .*Windows-1252.*guess/),
      });
    }
  });

  test('a UTF-8 file that is read in a named code page is reported', async () => {
    const { sso } = await siteWith();
    const folder = scratchDir({ 'a.json': service('Gäste') });
    const { error } = await sso('import apereo-services --encoding windows-1252', folder);
    expect(error).toMatch(/^Warning: .*a.json: .*looks like UTF-8/);
  });
});
