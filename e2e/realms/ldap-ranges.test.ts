// Only Windows sends a long list of values in ranges unasked, so a mock stands in for it.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { freePort } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { openSite } from '../../packages/sso-server/test/directory/realms/site.js';
import { GROUPS, PEOPLE } from './samples.js';

const { Attribute, BerReader, BerWriter } = createRequire(
  new URL('../../packages/sso-server/', import.meta.url),
)('ldapts');
const [BIND, BIND_DONE, SEARCH, ENTRY, SEARCH_DONE] = [0x60, 0x61, 0x63, 0x64, 0x65];
const groups = Array.from({ length: 3200 }, (_, index) => `cn=g${index},${GROUPS}`);

function message(id: number, operation: number, write: (writer: typeof BerWriter) => void): Buffer {
  const writer = new BerWriter();
  writer.startSequence();
  writer.writeInt(id);
  writer.startSequence(operation);
  write(writer);
  writer.endSequence();
  writer.endSequence();
  return writer.buffer;
}

function answer(request: Buffer, lastStart: number): Buffer[] {
  const reader = new BerReader(request);
  reader.readSequence();
  const [id, operation] = [reader.readInt(), reader.readSequence()];
  if (operation !== BIND && operation !== SEARCH) return [];
  const done = message(id, operation === BIND ? BIND_DONE : SEARCH_DONE, (writer) => {
    writer.writeEnumeration(0);
    writer.writeString('');
    writer.writeString('');
  });
  const start = Number(/;range=(\d+)-\*/.exec(request.toString('latin1'))?.[1] ?? 0);
  if (operation === BIND || reader.readString() === '' || start > lastStart) return [done];
  const end = start + 1500 < groups.length ? start + 1499 : '*';
  const entry = message(id, ENTRY, (writer) => {
    writer.writeString(`uid=alice,${PEOPLE}`);
    writer.startSequence();
    new Attribute({ type: 'uid', values: ['alice'] }).write(writer);
    new Attribute({
      type: `memberOf;range=${start}-${end}`,
      values: groups.slice(start, start + 1500),
    }).write(writer);
    writer.endSequence();
  });
  return [entry, done];
}

async function signIn(lastStart: number) {
  const port = await freePort();
  const server = createServer((socket) =>
    socket
      .on('error', () => {})
      .on('data', (request: Buffer) => socket.write(Buffer.concat(answer(request, lastStart)))),
  ).listen(port, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const groupRoles = Object.fromEntries(
    [0, 1499, 1500, 3199].map((index) => [groups[index], `role${index}`]),
  );
  const { accounts } = await openSite([
    { type: 'ldap', url: `ldap://127.0.0.1:${port}`, userBase: PEOPLE, groupRoles },
  ]);
  return accounts.checkPassword('alice', 'any');
}

test('every range of memberOf is read', async () => {
  expect((await signIn(3000))?.roles).toEqual(['role0', 'role1499', 'role1500', 'role3199']);
});

test('a list that breaks off is an outage, not fewer roles', async () => {
  await expect(signIn(1500)).rejects.toThrow('only a part of memberOf');
});
