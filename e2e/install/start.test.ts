// The README's first command, in a fresh clone that has no node_modules and no build.
import { createBrowser, freePort, isListening, startDaemon } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { cloneRepository } from './project.js';

test('`npx -y pnpm@10 start` installs, builds, signs a person in to both apps, and stops at Ctrl-C', {
  timeout: 900_000,
}, async () => {
  const clone = await cloneRepository();
  const ports = [await freePort(), await freePort(), await freePort()];
  const [, wiki, orders] = ports.map((port) => `http://127.0.0.1:${port}/`);
  const listening = () => Promise.all(ports.map(isListening));

  // As in a terminal, the shell and the screen outlive Ctrl-C, and show whatever is printed after it.
  const terminal = `trap : INT; npx -y pnpm@10 start --ports ${ports} 2>&1 | (trap '' INT; cat); echo [prompt]`;
  const demo = await startDaemon('sh', ['-c', terminal], {
    cwd: clone.dir,
    env: clone.env,
    timeoutMs: 800_000,
    ready: async () => (await listening()).every(Boolean),
  });
  onTestFinished(demo.kill);
  await expect.poll(demo.logs).toContain('Ctrl-C stops everything');

  const password = /^ +alice +(\S+)/m.exec(demo.logs())?.[1];
  const browser = createBrowser();
  await browser.submit(await browser.fetch(wiki), { username: 'alice', password });
  for (const url of [wiki, orders])
    expect((await browser.fetch(url)).html.text).toContain('Signed in as alice');

  // Ctrl-C signals the whole process group.
  process.kill(-demo.pid(), 'SIGINT');
  await expect.poll(demo.logs).toContain('[prompt]');
  expect(demo.logs()).toMatch(/Stopped\.\s*\[prompt\]/);
  expect(await listening()).toEqual([false, false, false]);
  expect(await clone.outsideHosts()).toEqual([]);
  expect(await clone.run(['git', 'status', '--porcelain'])).toBe('');
});
