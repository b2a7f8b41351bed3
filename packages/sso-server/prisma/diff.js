// The SQL that turns one version of the models into another, from Prisma's schema engine as WebAssembly.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as glue from '@prisma/schema-engine-wasm/schema_engine_bg';
import { schemaFor } from './schema.js';

// The package's own entry point imports the .wasm file, which Node.js 20 can do only behind a flag.
const binary = createRequire(import.meta.url)
  .resolve('@prisma/schema-engine-wasm/schema_engine_bg')
  .replace(/\.js$/, '.wasm');
const { instance } = await WebAssembly.instantiate(readFileSync(binary), { './schema_engine_bg.js': glue });
glue.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start();

/** The engine insists on a connection, of which comparing two schemas asks only the version. */
function noDatabase(provider) {
  const ok = (value) => ({ ok: true, value });
  const identity = { provider: provider === 'sqlite' ? 'sqlite' : 'postgres', adapterName: 'none' };
  const connection = {
    ...identity,
    queryRaw: async () => ok({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: async () => ok(0),
    executeScript: async () => ok(),
    startTransaction: async () => ok(),
    dispose: async () => ok(),
  };
  return { ...identity, connect: async () => ok(connection), connectToShadowDb: async () => ok(connection) };
}

/** SQLite counts up only in a column declared INTEGER, which has 64 bits anyway. */
function forTables(provider, models) {
  return provider === 'sqlite'
    ? models.replaceAll(/BigInt(?=\s+@id @default\(autoincrement)/g, 'Int')
    : models;
}

/** Empty if nothing differs. */
export async function sqlBetween(provider, oldModels, newModels) {
  const target = (models) => ({
    tag: 'schemaDatamodel',
    files: [{ path: 'schema.prisma', content: schemaFor(provider, forTables(provider, models)) }],
  });
  const datamodels = [['schema.prisma', schemaFor(provider, newModels)]];
  const engine = await glue.SchemaEngine.new({ datamodels }, () => {}, noDatabase(provider));
  const { exitCode, stdout } = await engine.diff({
    from: target(oldModels),
    to: target(newModels),
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? '' : `${stdout.trim()}\n`;
}
