// An access change reaches the apps whichever node made it, and whoever crashes.
import { startRecordingApp } from '@hallpass/test-rig';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { casUser, PASSWORD, ticketIn } from './cas-user.js';
import { type Scene, startScene } from './scene.js';

let scene: Scene;
beforeAll(async () => {
  scene = await startScene();
});
afterAll(() => scene.stop());

const told = (app: Scene['app']) => [...new Set(app.logouts().map(({ ticket }) => ticket))];

/** An editor who has entered an app that is told their roles. */
async function editorAtWork(name: string) {
  const app = await startRecordingApp();
  onTestFinished(() => app.stop());
  const change = (fields: object) => scene.nodes[0].apply({ users: { [name]: fields } });
  await scene.nodes[0].apply({
    roles: { editor: {} },
    users: { [name]: { password: PASSWORD, roles: ['editor'] } },
    services: { [name]: { url: app.url, release: ['roles'] } },
  });
  await scene.expectReadiness(200);
  const user = casUser(scene.url, `${app.url}/`, name);
  const { ticket, answer } = await user.enter({ withPassword: true });
  expect(answer).toContain('>editor<');
  return { app, user, ticket, change };
}

it('tells the app of a removed role, after which both nodes give the present rights with no prompt', async () => {
  const { app, user, ticket, change } = await editorAtWork('bob');
  await change({ roles: [] });
  await expect.poll(() => told(app)).toEqual([ticket]);
  for (const node of scene.nodes) {
    const validator = casUser(node.url, `${app.url}/`);
    const { body } = await validator.validate(ticketIn(await user.login()) as string);
    expect(body).toContain('<cas:user>bob<');
    expect(body).not.toContain('>editor<');
  }
});

it('ends the session and the unused tickets of a disabled user', async () => {
  const { app, user, ticket, change } = await editorAtWork('carol');
  const unused = ticketIn(await user.login()) as string;
  await change({ disabled: true });
  await expect.poll(() => told(app)).toEqual([ticket]);
  expect((await user.validate(unused)).body).toContain('INVALID_TICKET');
  expect((await user.login()).body).toContain('type="password"');
});

it('finishes a revocation that a node had claimed when both were killed', async () => {
  const { app, ticket, change } = await editorAtWork('dave');
  const unfinished = (condition: string) =>
    scene.postgres.sql(
      `SELECT count(*) FROM "Change" WHERE NOT done AND ${condition}`,
      scene.nodes[0].env.SSO_DATABASE_URL,
    );
  await expect.poll(() => unfinished('true')).toBe('0');
  // Without Redis a node can claim the change, and cannot finish it.
  await scene.redis.stop();
  await change({ roles: [] });
  await expect.poll(() => unfinished('"claimedUntil" IS NOT NULL')).not.toBe('0');
  await Promise.all(scene.nodes.map((node) => node.kill()));
  await scene.redis.start();
  expect(told(app)).toEqual([]);
  await scene.nodes[1].start();
  await expect.poll(() => told(app)).toEqual([ticket]);
});
