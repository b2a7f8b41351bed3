import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:tls';
import { createCertificates, fakeClock, startServer } from '@hallpass/test-rig';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { certificateReloader } from '../../src/http/certificate-reload.js';
import { DAY } from '../../src/system/clock.js';

const [first, renewed, elsewhere] = await Promise.all([
  createCertificates(),
  createCertificates(),
  createCertificates(['other.example.test']),
]);

/** Gives the line that the server logs in answer. */
async function hangUp(server) {
  const answers = () => server.logs().match(/^.*TLS certificate.*\n/gm) ?? [];
  const before = answers().length;
  process.kill(server.pid(), 'SIGHUP');
  await expect.poll(() => answers().length).toBe(before + 1);
  return JSON.parse(answers().at(-1));
}

test('SIGHUP takes a renewed certificate into use, keeps the old one for a bad one, and closes no connection', async () => {
  const server = await startServer({ tls: first });
  onTestFinished(() => server.stop());
  async function open() {
    const socket = connect({ host: '127.0.0.1', port: server.port, ca: [first.ca, renewed.ca] });
    await once(socket, 'secureConnect');
    return socket;
  }
  async function expectServed({ cert }) {
    const socket = await open();
    expect(socket.getPeerCertificate().fingerprint256).toBe(new X509Certificate(cert).fingerprint256);
    socket.destroy();
  }
  function install(cert, key) {
    writeFileSync(first.certFile, cert);
    writeFileSync(first.keyFile, key);
    return hangUp(server);
  }

  const { privateKey } = generateKeyPairSync('ed25519');
  for (const [cert, key, problem] of [
    ['', renewed.key, /holds no certificate/],
    [renewed.cert + renewed.ca.slice(0, 200), renewed.key, /certificate 2 in .* cut short/],
    [renewed.cert, first.key, /does not go with/],
    [renewed.cert, '', /does not go with/],
    [renewed.cert, privateKey.export({ type: 'pkcs8', format: 'pem' }), /does not go with/],
    [elsewhere.cert, elsewhere.key, /is not for 127\.0\.0\.1/],
  ]) {
    expect(await install(cert, key)).toMatchObject({
      level: 'error',
      msg: expect.stringContaining('the old one stays'),
      problem: expect.stringMatching(problem),
    });
    await expectServed(first);
  }

  const earlier = await open();
  expect(await install(renewed.cert, renewed.key)).toMatchObject({ msg: 'the TLS certificate was reloaded' });
  await expectServed(renewed);
  earlier.write('GET /healthz HTTP/1.0\r\n\r\n');
  expect(String(await once(earlier, 'data'))).toMatch(/^HTTP\/1.1 200/);
});

test.each([-2, 61])('a certificate that is not valid on day %i is not taken', async (day) => {
  const [log, used] = [[], []];
  const settings = { url: 'https://127.0.0.1', tls: { cert: renewed.certFile, key: renewed.keyFile } };
  const logger = pino({}, { write: (line) => log.push(line) });
  const listener = { useCertificate: (pair) => used.push(pair) };
  await certificateReloader(
    { settings, logger, clock: fakeClock(Date.now() + day * DAY) },
    listener,
    first,
  )();
  expect(log.join()).toContain('is valid only from');
  expect(used).toEqual([]);
});

test('without TLS, SIGHUP does no harm', async () => {
  const server = await startServer();
  onTestFinished(() => server.stop());
  expect(await hangUp(server)).toMatchObject({ msg: 'there is no TLS certificate to reload' });
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
});
