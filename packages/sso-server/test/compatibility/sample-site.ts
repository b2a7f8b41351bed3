// The organisation whose data the fixtures hold.
import { scratchFile } from '@hallpass/test-rig';
import { hash as argon2 } from '@node-rs/argon2';
import { hash as bcrypt } from '@node-rs/bcrypt';
import vectors from '../directory/hashes/vectors/hashes.json' with { type: 'json' };
import { PASSWORD } from '../support/hallpass.js';

export const WIKI = 'https://wiki.test/';
export const ARCHIVE = 'https://archive.test/';
export const PORTAL = 'https://portal.test/';
export const LAB = 'https://lab-7.test/';

export const outsideRealms = () => [
  {
    type: 'shiro-ini',
    name: 'legacy',
    hash: 'plain',
    file: scratchFile('shiro.ini', `[users]\nerin = ${PASSWORD}\n`),
  },
];

/** The services' logout messages go to `app`, wherever that listens this time. */
export const logoutUrls = (app) => ({
  wiki: { logoutUrl: `${app.url}/wiki` },
  archive: { logoutUrl: `${app.url}/archive` },
});

/** User name to a password and its hash, for each kind of hash. The weak ones are stored wrapped. */
export async function foreignHashes() {
  const hashes = {
    argon2id: await argon2(PASSWORD, { memoryCost: 32_768, timeCost: 2 }),
    'weak-argon2': await argon2(PASSWORD, { memoryCost: 64, timeCost: 1 }),
    bcrypt: await bcrypt(PASSWORD, { cost: 10 }),
    'weak-bcrypt': await bcrypt(PASSWORD, { cost: 4 }),
  };
  return Object.fromEntries([
    ...Object.entries(hashes).map(([name, passwordHash]) => [name, { password: PASSWORD, passwordHash }]),
    ...vectors
      .filter(({ iterations }) => iterations === 1024)
      .map(({ algorithm, password, shiro1 }) => [
        `shiro-${algorithm.toLowerCase()}`,
        { password, passwordHash: shiro1 },
      ]),
  ]);
}

export function sampleDocument(hashes, app, proxyCallback) {
  const { wiki, archive } = logoutUrls(app);
  const attributes = { mail: 'alice@example.test', cn: 'Zoë 爱丽丝', memberOf: ['staff', 'R&D <x>'] };
  return {
    roles: {
      editor: { permissions: ['doc:read,edit', 'order:*:7'], description: 'Writes documents' },
      treasurer: { requireSecondFactor: true },
      admin: { permissions: ['sso:*'] },
    },
    users: {
      ...Object.fromEntries(
        Object.entries(hashes).map(([name, { passwordHash }]) => [name, { passwordHash }]),
      ),
      alice: { password: PASSWORD, roles: ['editor'], attributes },
      bob: { password: PASSWORD, roles: ['admin'] },
      carol: { password: PASSWORD, requireSecondFactor: true },
      dave: { password: PASSWORD, attributes: { mail: 'dave@example.test' } },
      disabled: { password: PASSWORD, disabled: true },
      locked: { password: PASSWORD, locked: true },
    },
    services: {
      wiki: {
        url: WIKI,
        title: 'Wiki',
        release: ['cn', 'memberOf', 'roles', 'permissions'],
        rename: { cn: 'name' },
        ...wiki,
      },
      archive: { url: ARCHIVE, ...archive },
      portal: { url: PORTAL, proxyCallbacks: [proxyCallback], singleLogout: false },
      lab: {
        pattern: 'https://lab-\\d+\\.test/.*',
        usernameAttribute: 'mail',
        access: { roles: ['editor'], require: { attributes: { memberOf: [{ pattern: 'sta.*' }] } } },
        singleLogout: false,
      },
      anything: { pattern: 'https://lab-.*\\.test/.*', disabled: true },
    },
  };
}
