// What a site does not use, the built server does not load.
import { createBrowser, freePort, runCli, scratchDir, scratchFile, startServer } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { speakingAll } from './support/apps.js';
import { PASSWORD } from './support/hallpass.js';

const HOOKS = `import { writeSync } from 'node:fs';
  export function resolve(name, context, next) {
    if (!/^(\\.|file:|node:)/.test(name)) writeSync(2, 'loading ' + name + '\\n');
    return next(name, context);
  }`;
const WITNESS = `import { register } from 'node:module'; register('${scratchFile('hooks.mjs', HOOKS)}', 'file://');`;
const FEATURE_LIBRARIES = /xml|jose|openid|webauthn|ldap|mysql|ioredis|^pg|nodemailer|csv|otpauth/;

async function startWitnessed(settings, services) {
  const env = { SSO_DATA_DIR: scratchDir() };
  const site = scratchFile(
    'site.yaml',
    JSON.stringify({ users: { alice: { password: PASSWORD } }, services }),
  );
  await runCli(['apply', site], { env });
  const NODE_OPTIONS = `--import ${scratchFile('witness.mjs', WITNESS)}`;
  const watched = await startServer({ settings, env: { ...env, NODE_OPTIONS } });
  onTestFinished(() => watched.stop());
  const loaded = () => [...watched.logs().matchAll(/^loading (.*)/gm)].map(([, name]) => name);
  return { url: watched.url, loaded: () => loaded().filter((name) => FEATURE_LIBRARIES.test(name)) };
}

test("a CAS sign-in loads no other feature's library, and each loads at its first use", async () => {
  const issuer = `http://127.0.0.1:${await freePort()}`;
  const { url, loaded } = await startWitnessed(
    { realms: [{ type: 'oidc', name: 'staff', issuer, clientId: 'a', clientSecret: 'b' }] },
    { app: speakingAll('app') },
  );
  const browser = createBrowser({ follow: false });
  const form = await browser.fetch(`${url}/login?service=https://app.test/`);
  const { location } = await browser.submit(form, { username: 'alice', password: PASSWORD });
  const answer = await browser.fetch(
    `${url}/serviceValidate${new URL(location).search}&service=https://app.test/`,
  );
  expect(answer.body).toContain('<cas:user>alice<');
  await browser.fetch(`${url}/logout`);
  expect(loaded()).toEqual([]);

  for (const [path, library] of [
    ['/upstream/staff', 'openid-client'],
    ['/idp/metadata', 'xml-crypto'],
  ]) {
    expect(loaded()).not.toContain(library);
    await browser.fetch(url + path);
    await expect.poll(loaded).toContain(library);
  }
});
