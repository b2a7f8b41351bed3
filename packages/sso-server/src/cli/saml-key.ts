// `sso-server saml-key`: the keys that sign SAML messages.
import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Command } from 'commander';
import { rsaCertificate } from '../directory/services/saml-provider.js';
import type { CertifiedKey } from '../protocols/saml/certificate.js';
import { readSamlKeys } from '../protocols/saml/keyring.js';
import { addSamlKey, type KeyAddition, removeSamlKey, useSamlKey } from '../protocols/saml/rollover.js';
import { InputError, messageOf } from '../system/errors.js';
import { hint, jsonOption, type OutputFormat, printList } from './output.js';
import { perform, withHallpass } from './run.js';

export function samlKeyCommand(): Command {
  const keys = new Command('saml-key').description('manage the keys that sign SAML messages');
  keys
    .command('list')
    .description('list the keys; all are in the metadata')
    .addOption(jsonOption())
    .action(list);
  keys
    .command('add')
    .description('make a key, and publish it')
    .option('--lost-secret', 'go on although the secret key that sealed the others is lost')
    .action(add);
  keys
    .command('import <key-file> <certificate-file>')
    .description("publish another server's key, such as Apereo's idp-signing.key and idp-signing.crt")
    .option('--lost-secret', 'go on although the secret key that sealed the others is lost')
    .action(async (keyFile: string, certificateFile: string, options: KeyAddition) =>
      add({ ...options, imported: await readCertifiedKey(keyFile, certificateFile) }),
    );
  keys
    .command('use <id>')
    .description('sign with this key for every service that names no other')
    .action(async (id: string) => {
      await perform((hallpass, admin) => useSamlKey(hallpass, admin, id));
      console.log(`${id} is the default key.`);
    });
  keys
    .command('remove <id>')
    .description('withdraw a key')
    .action(async (id: string) => {
      await perform((hallpass, admin) => removeSamlKey(hallpass, admin, id));
      console.log(`Removed ${id}.`);
    });
  return keys;
}

async function list(format: OutputFormat): Promise<void> {
  const keys = await withHallpass(({ database }) => database.query(readSamlKeys));
  const shown = keys.map(({ id, isDefault, certificate }) => {
    const { subject, validTo } = new X509Certificate(Buffer.from(certificate, 'base64'));
    return { id, isDefault, subject, validTo: new Date(validTo).toISOString(), certificate };
  });
  printList(shown, format, {
    KEY: (each) => each.id,
    STATE: (each) => (each.isDefault ? 'default' : 'published'),
    SUBJECT: (each) => each.subject?.split('\n'),
    'VALID TO': (each) => each.validTo.slice(0, 10),
  });
}

async function add({ imported, lostSecret }: KeyAddition): Promise<void> {
  const { id, isDefault } = await perform((hallpass, admin) =>
    addSamlKey(hallpass, admin, { imported, lostSecret }),
  );
  console.log(isDefault ? `Published ${id}, which is the default key.` : `Published ${id}.`);
  if (!isDefault) hint(`It signs nothing yet. Once the apps know it: sso-server saml-key use ${id}`);
}

async function parseFile<T>(path: string, what: string, parse: (bytes: Buffer) => T): Promise<T> {
  try {
    return parse(await readFile(path));
  } catch (error) {
    throw new InputError(`${path} cannot be read as ${what}: ${messageOf(error)}`);
  }
}

async function readCertifiedKey(keyFile: string, certificateFile: string): Promise<CertifiedKey> {
  const privateKey = await parseFile(
    keyFile,
    'a PEM private key with no passphrase',
    (key): KeyObject => createPrivateKey({ key, passphrase: '' }),
  );
  const certificate = await parseFile(
    certificateFile,
    'a certificate',
    (bytes) => new X509Certificate(bytes),
  );
  if (!certificate.checkPrivateKey(privateKey))
    throw new InputError(`${certificateFile} is not the certificate of ${keyFile}.`);
  if (!rsaCertificate(certificate.toString()))
    throw new InputError(`${keyFile} must be an RSA key of at least 2048 bits.`);
  return { privateKey, certificate };
}
