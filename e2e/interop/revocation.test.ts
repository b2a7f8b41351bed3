// Live revocation needs nothing of a client but single logout.
import { createCertificates, startServer } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { startPhpCas } from '../peers/phpcas.js';
import { ALICE, createVisitor, identityOn } from './visitor.js';

test('a role removed by the CLI leaves phpCAS with no prompt, and spares an app that never saw roles', async ({
  onTestFinished,
}) => {
  const tls = await createCertificates();
  const server = await startServer({ tls, path: '/cas', env: { SSO_OUTBOUND_CA: tls.caFile } });
  onTestFinished(server.stop);
  const wiki = await startPhpCas({ casUrl: server.url, protocol: 'CAS 3', tls });
  onTestFinished(wiki.stop);
  const canteen = await startPhpCas({ casUrl: server.url, protocol: 'CAS 3', tls });
  onTestFinished(canteen.stop);
  await server.apply({
    roles: { editor: {}, reader: {} },
    users: { alice: { password: ALICE.password, roles: ['editor', 'reader'] } },
    services: { wiki: { url: wiki.url, release: ['roles'] }, canteen: { url: canteen.url } },
  });
  const [wikiPage, canteenPage] = [`${wiki.url}/app/`, `${canteen.url}/app/`];
  const visitor = createVisitor(tls);
  await expect.poll(async () => (await visitor.fetch(wikiPage)).status).toBe(200);
  expect(identityOn(await visitor.signIn(wikiPage)).attributes.roles).toEqual(['editor', 'reader']);
  expect(identityOn(await visitor.fetch(canteenPage)).user).toBe('alice');

  expect(await server.cli(['user', 'revoke', 'alice', 'editor'])).toMatchObject({ code: 0 });

  await expect.poll(() => visitor.hasSessionAt(wikiPage)).toBe(false);
  const again = await visitor.fetch(wikiPage);
  expect(again.trail).toContainEqual(expect.stringContaining(`${server.url}/login?`));
  expect(identityOn(again).attributes.roles).toEqual(['reader']);
  expect(await visitor.hasSessionAt(canteenPage)).toBe(true);
});
