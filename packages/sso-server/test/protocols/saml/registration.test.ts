// Registering an SP and managing the keys, by each way in.
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { runCli, scratchDir, scratchFile } from '@hallpass/test-rig';
import iconv from 'iconv-lite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { planImport } from '../../../src/admin/imports/apereo/plan-import.js';
import { readRegistry } from '../../../src/admin/imports/apereo/registry-files.js';
import { withSamlMetadata } from '../../../src/admin/imports/apereo/saml-metadata-files.js';
import { getService, listServices, updateService } from '../../../src/admin/services/services.js';
import { startGuarded } from '../../support/person.js';
import { addSp, newKey, partsOf, publishedCertificates, xmlOn } from './sp.js';

const sso = await startGuarded();
afterAll(() => sso.stop());
const username = await sso.newUser({ attributes: { mail: 'a@example.org' } });
const browser = await sso.signedIn(username);
const key = await newKey();
const base64 = key.certificate.replace(/-----.*|\s/g, '');
const BINDINGS = 'urn:oasis:names:tc:SAML:2.0:bindings';

const metadataOf = (
  id,
) => `<md:EntityDescriptor xmlns:md="urn:oasis:names:tc:SAML:2.0:metadata" entityID="${id}">
  <md:SPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <md:KeyDescriptor><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>${base64}</X509Certificate></X509Data></KeyInfo></md:KeyDescriptor>
    <md:SingleLogoutService Binding="${BINDINGS}:HTTP-Redirect" Location="https://sp.test/slo"/>
    <md:AssertionConsumerService Binding="${BINDINGS}:HTTP-Artifact" Location="https://sp.test/artifact" index="0"/>
    <md:AssertionConsumerService Binding="${BINDINGS}:HTTP-POST" Location="https://sp.test/a" index="1"/>
    <md:AssertionConsumerService Binding="${BINDINGS}:HTTP-POST" Location="https://sp.test/b" index="2" isDefault="1"/>
  </md:SPSSODescriptor></md:EntityDescriptor>`;

async function cli(...args) {
  const result = await runCli(args, { env: { SSO_DATA_DIR: sso.site.settings.dataDir } });
  await sso.site.changes.catchUp();
  return result;
}

test('metadata in a file as Windows saves it is read into the fields of the service', async () => {
  const file = scratchFile(
    'sp.xml',
    Buffer.from(`\uFEFF${metadataOf('urn:file').replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  expect(await cli('service', 'add', 'file', '--metadata', file, '--encrypt')).toMatchObject({ code: 0 });
  expect(sso.site.registry.byName('file').saml).toEqual({
    entityId: 'urn:file',
    acs: [
      { url: 'https://sp.test/b', index: 2 },
      { url: 'https://sp.test/a', index: 1 },
    ],
    signingCertificates: [base64],
    encryptionCertificates: [base64],
    logoutResponseUrl: 'https://sp.test/slo',
    encrypt: true,
  });
});

async function servedAt(bytes) {
  const server = createServer((_request, response) => response.end(bytes)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

test.each(['UTF-16', 'ISO-8859-2'])(
  'metadata that declares %s is read so, from a file and from a URL',
  async (encoding) => {
    const [file, url] = ['file', 'url'].map((place) => `${place}-${encoding.toLowerCase()}`);
    const bytesOf = (name) =>
      iconv.encode(`<?xml version="1.0" encoding="${encoding}"?>${metadataOf(`urn:${name}:Łódź`)}`, encoding);
    expect(
      await cli('service', 'add', file, '--metadata', scratchFile('sp.xml', bytesOf(file))),
    ).toMatchObject({ code: 0, stderr: '' });
    await sso.apply({ services: { [url]: { saml: { metadataUrl: await servedAt(bytesOf(url)) } } } });
    for (const name of [file, url])
      expect(sso.site.registry.byName(name).saml.entityId).toBe(`urn:${name}:Łódź`);
  },
);

test('the encoding of metadata at a URL is not guessed', async () => {
  const metadataUrl = await servedAt(Buffer.from(metadataOf('urn:bibliothèque'), 'latin1'));
  await expect(sso.apply({ services: { guessed: { saml: { metadataUrl } } } })).rejects.toThrow(
    'is not UTF-8',
  );
});

test.each([
  [
    { metadata: `<EntitiesDescriptor>${metadataOf('urn:a')}${metadataOf('urn:b')}</EntitiesDescriptor>` },
    'Copy the one <EntityDescriptor>',
  ],
  [{ metadata: metadataOf('urn:a').replace('https://sp.test/a"', 'javascript:x"') }, 'acs'],
  [{ metadata: metadataOf('urn:a').slice(0, -9) }, 'not well-formed'],
  [{ metadataUrl: sso.at('/idp/metadata') }, 'no SAML 2 service provider'],
  [{ metadataUrl: sso.at('/nothing') }, 'HTTP 404'],
  [{ entityId: 'urn:a' }, 'at least one URL'],
  [{ entityId: 'urn:a', acs: ['https://sp.test/'], encrypt: true }, 'encryptionCertificates'],
  [{ entityId: 'urn:a', acs: ['https://sp.test/'], key: 'none' }, 'no such key'],
  [{ metadata: metadataOf('urn:file') }, 'has this entity ID'],
])('a faulty registration is refused (%#)', async (saml, words) => {
  await expect(sso.apply({ services: { faulty: { saml } } })).rejects.toThrow(words);
});

test('a key is imported sealed, published beside the first, and takes over service by service', async () => {
  const [first] = await publishedCertificates(sso);
  const { stdout } = await cli(
    'saml-key',
    'import',
    scratchFile('a.key', key.key),
    scratchFile('a.crt', key.certificate),
  );
  const [id] = /[\da-f]{16}/.exec(stdout);
  expect(await publishedCertificates(sso)).toEqual([first, base64]);
  const rows = await sso.site.database.query((client) => client.key.findMany({ where: { purpose: 'saml' } }));
  expect(JSON.stringify(rows)).not.toContain('PRIVATE KEY');

  const [early, late] = [await addSp(sso, { key: id }), await addSp(sso)];
  const signerFor = async (sp) => partsOf(xmlOn(await sp.open(browser)), 'X509Certificate')[0].textContent;
  expect([await signerFor(early), await signerFor(late)]).toEqual([base64, first]);
  const former = rows.find((row) => row.id !== id).id;
  expect((await cli('saml-key', 'remove', former)).code).toBe(1);
  await cli('saml-key', 'use', id);
  await cli('saml-key', 'remove', former);
  expect(await publishedCertificates(sso)).toEqual([base64]);
  expect(await late.enter(browser)).toHaveProperty('nameID');
}, 60_000);

test("an Apereo service keeps its persistent ids and its attributes' names", async () => {
  const service = (id, more) =>
    JSON.stringify({
      '@class': 'org.apereo.cas.support.saml.services.SamlRegisteredService',
      id,
      name: 'sp',
      serviceId: 'urn:old',
      metadataLocation: 'file:/etc/cas/saml/old.xml',
      ...more,
    });
  const dir = scratchDir({
    'old.xml': metadataOf('urn:old'),
    '1.json': service(1, {
      requiredNameIdFormat: 'urn:oasis:names:tc:SAML:2.0:nameid-format:persistent',
      usernameAttributeProvider: {
        '@class': 'org.apereo.cas.services.AnonymousRegisteredServiceUsernameAttributeProvider',
        persistentIdGenerator: {
          '@class': 'org.apereo.cas.authentication.principal.ShibbolethCompatiblePersistentIdGenerator',
          salt: 'pepper',
        },
      },
      attributeReleasePolicy: {
        '@class': 'org.apereo.cas.services.ReturnMappedAttributeReleasePolicy',
        allowedAttributes: { mail: ['mail', 'urn:x:mail'] },
      },
    }),
    '2.json': service(2, { serviceId: 'urn:other' }),
    '3.json': service(3, { metadataLocation: 'missing.xml' }),
  });
  const plan = planImport(await withSamlMetadata(sso.site, dir, await readRegistry(dir, {})));
  const [kept, mismatched, missing] = plan.toSorted((a, b) => a.file.localeCompare(b.file));
  expect(kept.refusals).toEqual([]);
  expect(kept.warnings).toContainEqual(expect.stringContaining('"saml.idpInitiated" and "saml.allowSha1"'));
  expect(mismatched).toMatchObject({
    definition: { disabled: true },
    refusals: [expect.stringContaining('does not match')],
  });
  expect(missing.refusals).toEqual([expect.stringContaining('copy it to')]);
  const { saml, ...rest } = kept.definition;
  const sp = await addSp(sso, saml, rest, {
    issuer: 'urn:old',
    callbackUrl: 'https://sp.test/a',
    wantAssertionsSigned: false,
  });
  expect(await sp.enter(browser)).toMatchObject({
    nameID: hash('sha1', `urn:old!${username}!pepper`, 'base64'),
    attributes: { mail: 'a@example.org', 'urn:x:mail': 'a@example.org' },
  });
});

test("a setting takes over another server's entity ID, in the metadata and in each response", async () => {
  const entityId = 'https://cas.example.test/idp';
  const moved = await startGuarded({ settings: { saml: { entityId } } });
  onTestFinished(moved.stop);
  expect(await (await fetch(moved.at('/idp/metadata'))).text()).toContain(`entityID="${entityId}"`);
  const page = await (await addSp(moved)).open(await moved.signedIn(await moved.newUser()));
  expect(partsOf(xmlOn(page), 'Issuer').map(({ textContent }) => textContent)).toEqual([entityId, entityId]);
});

test('only those who may edit services see a salt, and what the others see cannot be saved in its place', async () => {
  const { name } = await addSp(sso, { nameId: 'persistent', persistentIdSalt: 'cumin' });
  const viewer = { name: 'viewer', rights: ['sso:services:view'] };
  const editor = { name: 'editor', rights: ['sso:services:view', 'sso:services:edit'] };
  const seenBy = async (admin) => [
    await getService(sso.site, admin, name),
    await listServices(sso.site, admin, { search: name }),
  ];
  for (const seen of await seenBy(editor)) expect(JSON.stringify(seen)).toContain('"cumin"');
  const censored = await seenBy(viewer);
  for (const seen of censored) expect(JSON.stringify(seen)).toContain('"persistentIdSalt":"********"');
  const saved = await updateService(sso.site, editor, name, { saml: censored[0].value.saml });
  expect(saved.problems).toMatchObject([{ path: ['saml', 'persistentIdSalt'] }]);
});
