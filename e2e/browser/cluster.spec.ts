// The main flow in a browser, on the topology of docker-compose.yml: two nodes behind a round-robin proxy.
import { findProgram, hasPostgres } from '@hallpass/test-rig';
import { expect, test } from '@playwright/test';
import { PASSWORD } from '../faults/cas-user.js';
import { type Cluster, startCluster, startExampleApps } from '../faults/topology.js';

test.skip(
  !findProgram('nginx') || !findProgram('redis-server') || !hasPostgres(),
  'needs nginx, Redis and PostgreSQL',
);

let cluster: Cluster;
let apps: Awaited<ReturnType<typeof startExampleApps>>;

test.beforeAll(async () => {
  cluster = await startCluster();
  apps = await startExampleApps(cluster);
  const added = await cluster.nodes[1].cli(['user', 'add', 'alice', '--role', 'editor'], { input: PASSWORD });
  expect(added.code, added.stderr).toBe(0);
  // A node that says it is ready has caught up with the changes.
  for (const node of cluster.nodes) expect((await fetch(`${node.url}/readyz`)).status).toBe(200);
});
test.afterAll(() => Promise.all([cluster, ...apps].map((part) => part.stop())));

test('one sign-in opens both apps and one sign-out leaves both, whichever node answers', async ({ page }) => {
  const [wiki, orders] = apps;
  const password = page.locator('input[name=password]');

  await page.goto(`${wiki.url}/docs/roadmap`);
  await page.locator('input[name=username]').fill('alice');
  await password.fill(PASSWORD);
  await password.press('Enter');
  await expect(page.getByRole('heading', { name: 'Draft roadmap' })).toBeVisible();

  await page.goto(orders.url);
  await expect(page.getByText('Notebooks')).toBeVisible();
  for (const node of cluster.nodes) expect(cluster.proxy.servedBy(node.port)).toBeGreaterThan(0);

  await page.getByText('Sign out', { exact: true }).click();
  for (const app of [wiki, orders]) {
    await expect(async () => {
      await page.goto(app.url);
      expect(await password.isVisible()).toBe(true);
    }).toPass();
  }
});
