// A passkey device in software, and what the page's script does with it, for tests that have no Chromium.
import { generateKeyPairSync, hash, randomBytes, sign } from 'node:crypto';
import { findForm } from '@hallpass/test-rig';
import { isoCBOR } from '@simplewebauthn/server/helpers';
import { PASSWORD } from './hallpass.js';

export const PASSKEY_URL = 'http://sso.localhost';

const text = (bytes) => Buffer.from(bytes).toString('base64url');
const dataOf = (page, name) => JSON.parse(page.html.querySelector('#passkey').getAttribute(`data-${name}`));

export const offersPasskey = (page) => page.html.querySelector('#passkey') !== null;
export const optionsOf = (page) => dataOf(page, page.html.querySelector('[data-create]') ? 'create' : 'get');

/** Like a synced passkey it sends the count 0. `faults` replaces parts of an answer. */
export function newDevice(id = randomBytes(32)) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  let ownHandle = '';

  function signedParts(type, challenge, ownRpId, faults, moreFlags = 0) {
    const { origin = PASSKEY_URL, rpId = ownRpId, verified = true, counter = 0 } = faults;
    const head = Buffer.concat([hash('sha256', rpId, 'buffer'), Buffer.alloc(5)]);
    head.writeUInt8(1 | (verified ? 4 : 0) | moreFlags, 32);
    head.writeUInt32BE(counter, 33);
    return { head, client: Buffer.from(JSON.stringify({ type, challenge, origin })) };
  }
  const answer = (response) =>
    JSON.stringify({ id: text(id), rawId: text(id), type: 'public-key', response });

  return {
    id,
    /** With these as `faults`, another device of this id answers as this one. */
    secrets: () => ({ userHandle: ownHandle, key: privateKey.export({ type: 'pkcs8', format: 'pem' }) }),
    create({ challenge, rp, user }, faults = {}) {
      ownHandle = user.id;
      const { head, client } = signedParts('webauthn.create', challenge, rp.id, faults, 64);
      const { x, y } = publicKey.export({ format: 'jwk' });
      const [left, right] = [x, y].map((part) => new Uint8Array(Buffer.from(part, 'base64url')));
      const key = isoCBOR.encode(
        new Map([
          [1, 2],
          [3, -7],
          [-1, 1],
          [-2, left],
          [-3, right],
        ]),
      );
      const authData = new Uint8Array(Buffer.concat([head, Buffer.alloc(17), Buffer.of(id.length), id, key]));
      const attestation = isoCBOR.encode(
        new Map(Object.entries({ fmt: 'none', attStmt: new Map(), authData })),
      );
      return answer({
        clientDataJSON: text(client),
        attestationObject: text(attestation),
        transports: ['internal'],
      });
    },
    get({ challenge, rpId }, faults = {}) {
      const { userHandle = ownHandle, key = privateKey } = faults;
      const { head, client } = signedParts('webauthn.get', faults.challenge ?? challenge, rpId, faults);
      const signature = sign('sha256', Buffer.concat([head, hash('sha256', client, 'buffer')]), key);
      return answer({
        clientDataJSON: text(client),
        authenticatorData: text(head),
        signature: text(signature),
        userHandle,
      });
    },
  };
}

/** Posts an answer from a page that offers a passkey. */
export function sendAnswer(browser, page, credential, more = {}) {
  const action = page.html.querySelector('#passkey').getAttribute('data-action');
  const form = { ...Object.fromEntries(dataOf(page, 'fields')), using: 'passkey', credential, ...more };
  return browser.fetch(new URL(action, page.url).href, { form });
}

export const usePasskey = (browser, page, device, faults = {}, more = {}) =>
  sendAnswer(browser, page, device.get(optionsOf(page), faults), more);

/** On the page that follows the confirmation. Gives the device, and the recovery codes if there are new ones. */
export async function createPasskey(
  browser,
  createPage,
  { device = newDevice(), name = 'Laptop', faults = {} } = {},
) {
  if (!findForm(createPage).action.endsWith('save-passkey')) throw new Error(createPage.html.text);
  const page = await browser.submit(createPage, {
    name,
    credential: device.create(optionsOf(createPage), faults),
  });
  return { device, page, codes: page.html.querySelectorAll('#recovery-codes code').map((code) => code.text) };
}

/** For someone with no second factor yet. */
export async function addFirstPasskey(sso, username, faults = {}) {
  const { browser } = await sso.signIn(username);
  const confirm = await browser.fetch(sso.at('/account/add-passkey'));
  const createPage = await browser.submit(confirm, { password: PASSWORD });
  return { username, browser, ...(await createPasskey(browser, createPage, { faults })) };
}

export async function signInWithPasskey(sso, device, query = {}, faults = {}) {
  const browser = sso.newBrowser();
  return {
    browser,
    page: await usePasskey(browser, await browser.fetch(sso.at('/login', query)), device, faults),
  };
}
