// Bundles the server into dist. Node.js spends about a millisecond on each module that it loads, and there are hundreds.
//
// What package.json lists under "dependencies" stays outside, so that operators can audit and update those packages: they
// are the ones that face the network. zod and Prisma go inside. Prisma's client package is 70 MB, of which 4 are used.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';
import './prisma/generate.js';

const DIST = join(import.meta.dirname, 'dist');

/**
 * @param {string} folder
 * @returns {{ name: string, version: string, license: string, dependencies: Record<string, string> }}
 */
function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/**
 * Prisma ships its query compiler as base64 in a module, which is slow to parse. This writes it out as a binary file.
 * The generated client passes the export to `Buffer.from`, which takes bytes too.
 * @type {import('rolldown').Plugin}
 */
const binaryWasm = {
  name: 'binary-wasm',
  load: {
    filter: { id: /\.wasm-base64\.mjs$/ },
    async handler(path) {
      const { wasm } = await import(pathToFileURL(path).href);
      const fileName = basename(path, '-base64.mjs');
      this.emitFile({ type: 'asset', fileName, source: Buffer.from(wasm, 'base64') });
      return `import { readFileSync } from 'node:fs';
              export const wasm = readFileSync(new URL('${fileName}', import.meta.url));`;
    },
  },
};

/**
 * src/stores/database/stock-adapter.ts gives Prisma's adapter its connections, so the adapter's own client, with its remote
 * protocols, is never called. That file's test fails when the adapter needs more of the client than this stub has.
 * @type {import('rolldown').Plugin}
 */
const withoutLibsqlClient = {
  name: 'without-libsql-client',
  resolveId: { filter: { id: /^@libsql\/client$/ }, handler: () => '\0libsql-client' },
  load: { filter: { id: /^\0libsql-client$/ }, handler: () => 'export const createClient = undefined;' },
};

/**
 * The licences of the packages that went into the bundle.
 * @param {string[]} modulePaths
 * @returns {string}
 */
function licencesOf(modulePaths) {
  const folders = modulePaths.flatMap(
    (path) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].filter(existsSync).map((folder) => {
    const { name, version, license } = manifestIn(folder);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `# ${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  return notices.sort().join('\n');
}

/**
 * @param {string} input
 * @param {string} dir
 * @returns {Promise<import('rolldown').RolldownOutput>}
 */
function bundle(input, dir) {
  return build({
    cwd: import.meta.dirname,
    input,
    platform: 'node',
    external: Object.keys(manifestIn(import.meta.dirname).dependencies).map(
      (name) => new RegExp(`^${name}(/|$)`),
    ),
    plugins: [binaryWasm, withoutLibsqlClient],
    output: { dir },
  });
}

rmSync(DIST, { recursive: true, force: true });
const { output } = await bundle('src/cli/main.ts', DIST);
// As further entries of that bundle these would split the chunks that every start loads.
await bundle('src/admin/imports/reader-thread.ts', join(DIST, 'reader'));
await bundle('src/protocols/oidc/jwt-signer.ts', join(DIST, 'threads'));
await bundle('src/protocols/saml/messages/xml-signer.ts', join(DIST, 'threads'));
writeFileSync(
  join(DIST, 'THIRD-PARTY-NOTICES.txt'),
  licencesOf(output.flatMap((file) => file.moduleIds ?? [])),
);
