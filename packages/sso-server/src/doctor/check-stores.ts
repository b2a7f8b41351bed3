// What needs the stores: sessions, realms, the secret key, and whether the installation is ready for use.
import { hasAdministrator } from '../directory/rights.js';
import type { Hallpass } from '../hallpass.js';
import { hasSigningKey, signingKey } from '../tokens/signing-keys.js';
import type { Finding } from './finding.js';

export async function checkDirectory({ database, registry }: Hallpass): Promise<Finding[]> {
  const topic = 'database';
  const users = await database.query((client) => client.user.count());
  const services = registry.all().length;
  const findings: Finding[] = [
    { topic, level: 'ok', message: `${database.provider} answers. Users: ${users}. Services: ${services}.` },
  ];
  if (services === 0) {
    findings.push({
      topic,
      level: 'warning',
      message: 'No app can sign anyone in yet. Register one with `sso-server apply`.',
    });
  }
  if (!(await database.query(hasAdministrator))) {
    findings.push({
      topic,
      level: 'warning',
      message: 'There is no administrator. Make one with `sso-server admin NAME`.',
    });
  }
  return findings;
}

export async function checkSessions({ stores, settings }: Hallpass): Promise<Finding[]> {
  const topic = 'sessions';
  await stores.check();
  const { failed } = await stores.logouts.counts();
  const store = settings.redisUrl === undefined ? 'The embedded store' : 'Redis';
  const findings: Finding[] = [
    { topic, level: 'ok', message: `${store} answers. Sessions: ${await stores.sessions.count()}.` },
  ];
  if (failed > 0) {
    findings.push({
      topic,
      level: 'warning',
      message: `Logout messages given up: ${failed}. See \`sso-server logouts --help\`.`,
    });
  }
  return findings;
}

export async function checkRealms({ accounts }: Hallpass): Promise<Finding[]> {
  const topic = 'realms';
  return (await accounts.checkRealms()).flatMap(({ realm, problem, warnings = [] }): Finding[] => [
    problem === undefined
      ? { topic, level: 'ok', message: `"${realm}" answers.` }
      : { topic, level: 'problem', message: `"${realm}" is unavailable: ${problem}` },
    ...warnings.map((warning): Finding => ({ topic, level: 'warning', message: `"${realm}": ${warning}` })),
  ]);
}

export async function checkSecretKey(hallpass: Hallpass): Promise<Finding[]> {
  const { database, vault } = hallpass;
  const topic = 'secret key';
  const enrolled = await database.query((client) =>
    client.user.findFirst({ where: { totpSecret: { not: null } } }),
  );
  if (enrolled?.totpSecret) await vault.open(enrolled.totpSecret);
  const signs = await hasSigningKey(hallpass);
  if (signs) await signingKey(hallpass);
  const state = enrolled || signs ? 'The key opens the stored secrets.' : 'Nothing is sealed with it yet.';
  if (await vault.hasKey()) return [{ topic, level: 'ok', message: state }];
  const message =
    'Nobody can set up TOTP, and signing keys are stored unsealed. Give every node the same SSO_SECRET_KEY.';
  return [{ topic, level: 'warning', message }];
}
