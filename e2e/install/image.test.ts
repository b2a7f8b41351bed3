// The Dockerfile's build stage, run outside a container, and the two folders that its images are made of.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createBrowser, freePort } from '@hallpass/test-rig';
import { expect, test } from 'vitest';
import { PASSWORD, startIn } from './journey.js';
import { cloneRepository, createProject, PNPM } from './project.js';

test('the folders of both images sign a person in without the source, and hold no build tool', {
  timeout: 900_000,
}, async () => {
  const [clone, out] = [await cloneRepository(), createProject({})];
  // As a checkout under umask 077 leaves it.
  await clone.run(['chmod', '-R', 'go=', '.']);
  const [, buildStage, ...images] = readFileSync(join(clone.dir, 'Dockerfile'), 'utf8').split(/^FROM /m);
  expect(images.join(), 'a file straight from the checkout keeps its mode').not.toMatch(/^COPY (?!--from)/m);
  for (const [, line] of buildStage.matchAll(/^RUN (?!npm install --global)(.*)/gm)) {
    const command = line.replace(/(?<=^|&& )pnpm/g, PNPM.join(' ')).replaceAll('/out/', `${out.dir}/`);
    await clone.run(['sh', '-c', command]);
  }
  rmSync(clone.dir, { recursive: true });
  const closedToOthers = 'find server examples ! -perm -o=r -o -type d ! -perm -o=x';
  expect(await out.run(closedToOthers.split(' '))).toBe('');

  const [serverPort, wikiPort] = [await freePort(), await freePort()];
  const env = {
    SSO_URL: `http://127.0.0.1:${serverPort}`,
    SSO_LISTEN: `127.0.0.1:${serverPort}`,
    APP_URL: `http://127.0.0.1:${wikiPort}`,
  };
  const server = [process.execPath, 'server/bin/sso-server.js'];
  await out.run([...server, 'user', 'add', 'alice'], { input: PASSWORD });
  await out.run([...server, 'service', 'add', 'wiki', '--url', env.APP_URL]);
  await startIn(out, [...server, 'serve'], serverPort, env);
  await startIn(out, [process.execPath, 'examples/wiki/app.js'], wikiPort, env);

  await out.run([process.execPath, 'server/health-check.mjs'], { env: { ...out.env, ...env } });

  const browser = createBrowser();
  const page = await browser.submit(await browser.fetch(env.APP_URL), {
    username: 'alice',
    password: PASSWORD,
  });
  expect(page.html.text).toContain('Signed in as alice');

  const packagesOf = (image) => readdirSync(join(out.dir, image, 'node_modules/.pnpm')).join('\n');
  expect(packagesOf('server')).toMatch(/^libsql@/m);
  expect(packagesOf('server')).not.toMatch(/^(prisma|typescript|rolldown)@/m);
  expect(packagesOf('examples')).not.toMatch(/^libsql@/m);
});
