// OpenID Connect on two nodes behind nginx, while each part fails.
import { createBrowser, waitUntil } from '@hallpass/test-rig';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { PASSWORD } from './cas-user.js';
import { RECOVERY } from './load.js';
import { type Scene, startScene } from './scene.js';

vi.setConfig({ testTimeout: 120_000 });

const client = { client_id: 'notes', redirect_uri: 'https://notes.test/callback' };
const secret = 'letters0and1digits2only3';
let scene: Scene;

beforeAll(async () => {
  scene = await startScene();
  const oidc = { secret, redirectUris: [client.redirect_uri], backchannelLogoutUri: `${scene.app.url}/slo` };
  await scene.nodes[0].apply({ services: { notes: { oidc } } });
  for (const url of [...scene.nodes.map((node) => node.url), scene.url]) {
    const isKnown = async () =>
      (await post(url, 'introspect', { token: 'x' }).catch(() => ({}))).status === 200;
    await waitUntil('the client to be known', isKnown);
  }
});
afterAll(() => scene.stop());

async function post(url, endpoint, fields) {
  const page = await createBrowser().fetch(`${url}/oidc/${endpoint}`, {
    form: { ...client, client_secret: secret, ...fields },
  });
  return { status: page.status, ...JSON.parse(page.body) };
}
const refresh = (node, { refresh_token }) =>
  post(node.url, 'token', { grant_type: 'refresh_token', refresh_token });
const redeem = (node, code) => post(node.url, 'token', { grant_type: 'authorization_code', code });

async function signIn() {
  const browser = createBrowser({ follow: false });
  const query = new URLSearchParams({ ...client, response_type: 'code', scope: 'openid offline_access' });
  const form = await browser.fetch(`${scene.url}/oidc/authorize?${query}`);
  const { location } = await browser.submit(form, { username: 'alice', password: PASSWORD });
  return { browser, code: new URL(location).searchParams.get('code') };
}

it('gives tokens for a code at most once when both nodes are asked, and rotates the keys of both', async () => {
  const { code } = await signIn();
  const raced = await Promise.all(scene.nodes.map((node) => redeem(node, code)));
  expect(raced.map(({ status }) => status).sort()).toEqual([200, 400]);

  const tokens = await redeem(scene.nodes[0], (await signIn()).code);
  const keyIds = async () =>
    Promise.all(
      scene.nodes.map(async (node) => decodeProtectedHeader((await refresh(node, tokens)).id_token).kid),
    );
  const [before, other] = await keyIds();
  expect(other).toBe(before);
  expect((await scene.nodes[0].cli(['keys', 'rotate'])).code).toBe(0);
  await expect.poll(keyIds).not.toContain(before);
});

it('fails closed while Redis or PostgreSQL is down, and keeps the tokens that it gave', async () => {
  const [first, second] = scene.nodes;
  const tokens = await redeem(first, (await signIn()).code);
  for (const [strike, mend] of [
    [scene.redis.kill, scene.redis.start],
    [scene.postgres.stop, scene.postgres.start],
  ]) {
    await strike();
    await expect
      .poll(() => refresh(second, tokens), RECOVERY)
      .toMatchObject({ status: 503, error: 'temporarily_unavailable' });
    await mend();
    await scene.expectReadiness(200);
    expect((await refresh(second, tokens)).status).toBe(200);
  }
});

it('stops the tokens at a logout, and tells an app that was down although both nodes were killed', async () => {
  const { browser, code } = await signIn();
  const tokens = await redeem(scene.nodes[0], code);
  await scene.app.stop();
  expect((await browser.fetch(`${scene.url}/logout`)).status).toBe(200);
  for (const node of scene.nodes) expect((await refresh(node, tokens)).error).toBe('invalid_grant');
  await Promise.all(scene.nodes.map((node) => node.kill()));
  await scene.app.start();
  await Promise.all(scene.nodes.map((node) => node.start()));
  const told = () =>
    scene.app.requests.map(({ body }) => decodeJwt(new URLSearchParams(body).get('logout_token')).sid);
  await expect.poll(told, RECOVERY).toContain(decodeJwt(tokens.id_token).sid);
});
