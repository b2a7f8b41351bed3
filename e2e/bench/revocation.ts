// How soon a change reaches the apps on a full server, and what a change to a role of 100,000 does to other people.
import { waitUntil } from '@hallpass/test-rig';
import { drive, hopper, loginPoster, SERVICE, send, signInAll } from './driver.js';
import { ALICE } from './hallpass.js';
import { rounded } from './measure.js';
import { populate } from './population.js';
import { startSink } from './sink.js';

const USERS = 100_000;

export async function benchRevocation(): Promise<void> {
  const sink = await startSink();
  const { server, visitors, stop } = await populate('embedded', USERS, 50, sink.origin);
  let left = USERS;
  await drive(hopper(server.url, visitors), 300, undefined, () => left-- <= 0);

  /** Seconds from the end of the command to the first and to the last of `count` messages. */
  async function timeChange(document: object, count: number): Promise<Record<string, number>> {
    const before = sink.received();
    await server.apply(document);
    const start = performance.now();
    const secondsUntil = async (total: number): Promise<number> => {
      await waitUntil(`${total} messages`, () => sink.received() >= before + total, 300_000);
      return rounded((performance.now() - start) / 1000, 2);
    };
    return { messages: count, 'first, s': await secondsUntil(1), 'last, s': await secondsUntil(count) };
  }

  const user = await timeChange({ users: { user1: { roles: [] } } }, 1);
  const service = await timeChange({ services: { app0: { disabled: true } } }, USERS / 50);

  await server.apply({ users: { alice: { password: ALICE.password } }, services: { app: { url: SERVICE } } });
  const login = `${server.url}/login?service=${encodeURIComponent(SERVICE)}`;
  await waitUntil('the server to know the service', async () => (await send(login)).status === 200);
  const hop = hopper(server.url, await signInAll(server.url, ALICE));
  const post = await loginPoster(server.url, ALICE.password);
  let done = false;
  const [role, hops, logins] = await Promise.all([
    timeChange({ roles: { member: { permissions: [] } } }, USERS - USERS / 50 - 1).finally((): void => {
      done = true;
    }),
    drive(hop, 300, 1, () => done),
    drive(
      () => post.mustSucceed(ALICE.username),
      300,
      1,
      () => done,
    ),
  ]);
  console.table({ 'one user': user, 'one service': service, 'a role of all users': role });
  console.table({ 'hop p99 ms meanwhile': rounded(hops.p99), 'login p99 ms meanwhile': rounded(logins.p99) });
  await stop();
  sink.stop();
}
