// PostgreSQL as sites really have it: other encodings and defaults, and URLs written for psql or Prisma.

import { createCertificates, hasPostgres, scratchDir, startPostgres } from '@hallpass/test-rig';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createToken, listTokens, tokenBearer } from '../../../src/admin/api-tokens.js';
import { examine } from '../../../src/cli/doctor/examine.js';
import { RIGHTS } from '../../../src/directory/records/rights.js';
import { findLink } from '../../../src/portal/account/mail-links.js';
import { openDatabase } from '../../../src/stores/database/open.js';
import { HOUR } from '../../../src/system/clock.js';
import { InputError } from '../../../src/system/errors.js';
import { hashOf, newIdentifier } from '../../../src/system/identifiers.js';
import { PASSWORD, startHallpass } from '../../support/hallpass.js';
import { accepted, openAt, postgres, shared, stopPostgres } from '../../support/providers.js';

afterAll(stopPostgres);

const admin = { name: 'cli:test', rights: RIGHTS };
const sql = async (text, url?) => (await postgres()).sql(text, url);

async function open(databaseUrl) {
  const warnings = [];
  const database = await openDatabase({ dataDir: '', databaseUrl, warn: (text) => warnings.push(text) });
  onTestFinished(() => database.close());
  return { ...database, warnings };
}

async function withEncoding(encoding, name) {
  await sql(`CREATE DATABASE ${name} ENCODING '${encoding}' TEMPLATE template0`);
  return (await postgres()).url.replace(/postgres$/, name);
}

test.each([
  ['postgresql://u:s3cret@127.0.0.1:1,127.0.0.1:2/sso', /lists several hosts/],
  ['postgresql://u:s3cret@127.0.0.1,127.0.0.1/sso?target_session_attrs=read-write', /lists several hosts/],
  ['postgresql:///sso?host=127.0.0.1,127.0.0.1&password=s3cret', /lists several hosts/],
  ['postgresql://u:s3cret/x@127.0.0.1/sso', /cannot be read.*percent-encoded/],
  ['postgresql://u:s3cret#x@127.0.0.1/sso', /cannot be read.*percent-encoded/],
  ['postgresql://u:s3cret@127.0.0.1:1/sso?sslrootcert=/no/such.pem', /file in sslrootcert/],
  ['postgresql://u:s3cret@127.0.0.1:1/sso?ssl=maybe', /value for ssl/],
  ['postgresql://u:s3cret@127.0.0.1:1/sso?sslnegotiation=maybe', /sslnegotiation/],
])('%s is refused with the reason, and without its password', async (url, reason) => {
  const error = await open(url).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(reason);
  expect(error.message).not.toContain('s3cret');
});

describe.skipIf(!hasPostgres())('on PostgreSQL', () => {
  test('a new LATIN1 database is refused untouched', async () => {
    const url = await withEncoding('LATIN1', 'new_latin');
    await expect(open(url)).rejects.toThrow(/encoding LATIN1.*createdb --encoding=UTF8/);
    expect(await sql(`SELECT count(*) FROM pg_tables WHERE schemaname = 'public'`, url)).toBe('0');
  });

  test('a LATIN1 database in use still opens, and doctor warns of it', async () => {
    const { databaseUrl } = await shared();
    await open(databaseUrl);
    const url = await withEncoding('LATIN1', 'used_latin');
    await sql(await (await postgres()).tool('pg_dump', [databaseUrl]), url);
    expect(await examine({ SSO_DATABASE_URL: url, SSO_DATA_DIR: scratchDir() })).toContainEqual({
      topic: 'stores',
      level: 'warning',
      message: expect.stringMatching(/encoding LATIN1.*pg_dump/),
    });
  });

  test('in a LATIN1 database, a refused URL with € in it is audited, and so is what follows', async () => {
    const { databaseUrl } = await shared();
    await open(databaseUrl);
    const url = await withEncoding('LATIN1', 'audited_latin');
    await sql(await (await postgres()).tool('pg_dump', [databaseUrl]), url);
    const wiki = 'https://wiki.test/';
    const apply = { users: { alice: { password: PASSWORD } }, services: { wiki: { url: wiki } } };
    const sso = await startHallpass({ settings: { databaseUrl: url }, apply });
    onTestFinished(sso.stop);
    const { browser } = await sso.signIn('alice');
    for (const service of ['https://shop.test/€', 'https://next.test/'])
      await sso.validate(service, await sso.ticketFor(browser, wiki));
    const stored = (await sso.auditEvents()).map(({ detail }) => detail).join();
    expect(stored).toMatch(/shop\.test.*next\.test/);
  });

  test('a SQL_ASCII database keeps any text', async () => {
    const database = await open(await withEncoding('SQL_ASCII', 'bytes'));
    const role = await database.query((client) => client.role.create({ data: { name: '€😀' } }));
    expect([role.name, database.warnings]).toEqual(['€😀', []]);
  });

  test.each([`DateStyle = 'SQL, DMY'`, `DateStyle = 'German'`, `TimeZone = 'Pacific/Kiritimati'`])(
    'a token expires on time under %s',
    async (setting) => {
      const place = await shared();
      await sql(`ALTER DATABASE ${place.databaseUrl.split('/').at(-1)} SET ${setting}`);
      const site = await openAt(place);
      const token = accepted(
        await createToken(site, admin, { name: 't', scopes: ['sso:*'], lifetime: '1h' }),
      );
      expect(token.expiresAt).toBe('2030-01-15T13:00:00.000Z');
      site.clock.advance(HOUR - 1);
      expect(await tokenBearer(site, token.secret)).toBeDefined();
      site.clock.advance(1);
      expect(await tokenBearer(site, token.secret)).toBeUndefined();
    },
  );

  test('a token or a mailed link whose end cannot be read has expired', async () => {
    const place = await shared();
    const site = await openAt(place, { users: { ann: { attributes: { mail: 'ann@example.test' } } } });
    const { secret } = accepted(await createToken(site, admin, { name: 't', scopes: ['sso:*'] }));
    const link = newIdentifier('M');
    await sql(
      `INSERT INTO "MailToken" SELECT '${hashOf(link)}', 'reset', key, stamp, mail, '2031-01-01' FROM "User"`,
      place.databaseUrl,
    );
    const follow = () => site.database.query((client) => findLink(client, site.clock.now(), 'reset', link));
    expect(await follow()).toBeDefined();
    await sql(
      `UPDATE "ApiToken" SET "expiresAt" = '-infinity'; UPDATE "MailToken" SET "expiresAt" = '-infinity'`,
      place.databaseUrl,
    );
    expect(await tokenBearer(site, secret)).toBeUndefined();
    expect(await follow()).toBeUndefined();
    expect(accepted(await listTokens(site, admin)).items).toMatchObject([{ name: 't', active: false }]);
  });

  test('transactions read what is committed, whatever the default isolation', async () => {
    const { databaseUrl } = await shared();
    const database = await open(`${databaseUrl}?options=-c%20default_transaction_isolation%3Dserializable`);
    const level = (client) => client.$queryRaw`SELECT current_setting('transaction_isolation') AS level`;
    expect(await database.query(level)).toEqual([{ level: 'serializable' }]);
    expect(await database.transaction(level)).toEqual([{ level: 'read committed' }]);
  });

  test.each(['sso', 'Single sign-on'])('?schema=%s makes that schema, and keeps to it', async (schema) => {
    const place = await shared();
    const url = `${place.databaseUrl}?schema=${encodeURIComponent(schema)}`;
    await openAt({ ...place, databaseUrl: url }, { users: { ann: {} } });
    expect(await (await openAt({ ...place, databaseUrl: url })).user('ann')).toBeDefined();
    expect(await sql(`SELECT schemaname FROM pg_tables WHERE tablename = 'User'`, place.databaseUrl)).toBe(
      schema,
    );
  });

  test('tables that were made before ?schema= had an effect stay in use, with a warning', async () => {
    const place = await shared();
    await openAt(place, { users: { ann: {} } });
    const database = await open(`${place.databaseUrl}?schema=sso`);
    expect(await database.query((client) => client.user.count())).toBe(1);
    expect(database.warnings).toEqual([expect.stringMatching(/schema=sso.*"public"/)]);
    expect((await open(`${place.databaseUrl}?schema=public`)).warnings).toEqual([]);
  });

  test('options that have no effect are named', async () => {
    const { databaseUrl } = await shared();
    const { warnings } = await open(`${databaseUrl}?ssl=false&connection_limit=5&sslMode=require`);
    expect(warnings).toEqual([expect.stringContaining(': connection_limit, sslMode.')]);
  });

  test.each(['prefer', 'require'])('sslmode=%s is named when the server has no TLS', async (mode) => {
    await expect(open(`${(await postgres()).url}?sslmode=${mode}`)).rejects.toThrow(
      new RegExp(`sslmode=${mode}.*sslmode=disable`),
    );
  });

  test('every sslmode that asks for TLS checks the certificate, and its refusal gives ways that work', async () => {
    const tls = await createCertificates();
    const server = await startPostgres({ tls });
    onTestFinished(async () => void (await server.stop()));
    const isEncrypted = async (options) => {
      const { query } = await open(`${server.url}?${options}`);
      return (
        await query((client) => client.$queryRaw`SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()`)
      )[0].ssl;
    };
    for (const mode of ['allow', 'prefer', 'require', 'verify-ca', 'verify-full']) {
      await expect(isEncrypted(`sslmode=${mode}`)).rejects.toThrow(
        new RegExp(`sslmode=${mode}.*sslrootcert=FILE.*sslmode=no-verify`),
      );
      expect(await isEncrypted(`sslmode=${mode}&sslrootcert=${tls.caFile}`)).toBe(true);
    }
    await expect(isEncrypted('sslrootcert=system')).rejects.toThrow(/checks the server's certificate/);
    expect(await isEncrypted('sslmode=no-verify')).toBe(true);
    expect(await isEncrypted('sslmode=require&uselibpqcompat=true')).toBe(true);
    expect(await isEncrypted('sslmode=disable')).toBe(false);
  });
});
