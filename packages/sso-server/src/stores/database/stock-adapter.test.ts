// What stock-adapter.ts and build.js take for granted about Prisma. If an update fails these, read its adapter again.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { scratchDir } from '@hallpass/test-rig';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import Connection from 'libsql';
import { expect, test } from 'vitest';
import { stockAdapter } from './stock-adapter.js';

const query = (sql, values = []) => ({
  sql,
  args: values.map(([, value]) => value),
  argTypes: values.map(([scalarType]) => ({ scalarType, arity: 'scalar' })),
});

const ROW = [
  ['string', 'é€'],
  ['boolean', true],
  ['int', 7],
  ['bigint', '4294967296'],
  ['datetime', '2030-01-15T12:00:00.123Z'],
  ['string', null],
];

async function exercise(adapter) {
  await adapter.executeRaw(
    query('CREATE TABLE t (a TEXT PRIMARY KEY, b BOOLEAN, c INTEGER, d BIGINT, e DATETIME, f TEXT)'),
  );
  const insert = query('INSERT INTO t VALUES (?, ?, ?, ?, ?, ?)', ROW);
  return {
    inserted: await adapter.executeRaw(insert),
    twice: await adapter.executeRaw(insert).catch(({ cause }) => [cause.kind, cause.constraint]),
    read: await adapter.queryRaw(query('SELECT *, count(*) FROM t WHERE e = ?', [ROW[4]])),
  };
}

test("on our connection, Prisma's adapter gives the values and errors that it gives on its own client", async () => {
  const own = await new PrismaLibSql({ url: `file:${join(scratchDir(), 'own.db')}` }).connect();
  const [expected, found] = [
    await exercise(own),
    await exercise(await stockAdapter(new Connection(':memory:'), () => {})),
  ];
  expect(expected).toMatchObject({ inserted: 1, twice: ['UniqueConstraintViolation', { fields: ['a'] }] });
  expect(expected.read.rows).toHaveLength(1);
  // Prisma reads a whole number from a number or from its digits.
  const text = ({ read, ...rest }) => ({ ...rest, ...read, rows: read.rows.map((row) => row.map(String)) });
  expect(text(found)).toEqual(text(expected));
});

test("Prisma's adapter imports nothing of libsql's client but the function that the bundle's stub has", () => {
  const entry = createRequire(import.meta.url)
    .resolve('@prisma/adapter-libsql')
    .replace(/\.js$/, '.mjs');
  expect(readFileSync(entry, 'utf8').match(/^.*["']@libsql\/.*$/gm)).toEqual([
    'import { createClient } from "@libsql/client";',
  ]);
});
