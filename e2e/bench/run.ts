// `pnpm bench [NAME…]`: runs the named benchmarks, or those that compare Hallpass with its peers. Linux only.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { CAS_SERVERS, SUITES } from '../../scripts/test/suites.js';
import { provide } from '../../scripts/test/system-packages.js';
import { benchBaseline } from './baseline.js';
import { benchSoak, benchStart } from './footprint.js';
import { benchForwardAuth } from './forward-auth.js';
import { benchHops } from './hops.js';
import { benchImport } from './import.js';
import { benchLogins } from './logins.js';
import { benchOidc } from './oidc.js';
import { benchRevocation } from './revocation.js';
import { benchSaml } from './saml.js';
import { benchScale } from './scale.js';
import { benchSearch } from './search.js';
import { benchWatch } from './watch.js';

function script(path: string, ...args: string[]): () => Promise<void> {
  return async (): Promise<void> => {
    const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(path, import.meta.url)), ...args], {
      stdio: 'inherit',
    });
    if (status !== 0) throw new Error(`${path} failed`);
  };
}

const BENCHMARKS: Record<string, () => Promise<void>> = {
  hops: benchHops,
  logins: benchLogins,
  start: benchStart,
  'forward-auth': benchForwardAuth,
  saml: benchSaml,
  oidc: benchOidc,
  baseline: benchBaseline,
  scale: () => benchScale('embedded'),
  'scale-redis': () => benchScale('Redis'),
  revocation: benchRevocation,
  watch: benchWatch,
  soak: benchSoak,
  import: benchImport,
  search: benchSearch,
  permissions: script('../../packages/sso-client/bench/permissions.js'),
  guards: script('../../packages/sso-client/bench/throughput.js'),
  'guards-fastify': script('../../packages/sso-client/bench/throughput.js', '--fastify'),
  'sdk-memory': script('../../packages/sso-client/bench/memory.js'),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : ['hops', 'logins', 'start'];
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(`Name any of these benchmarks: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
const { missing, advice } = provide([
  ...(SUITES.main?.needs ?? []),
  ...(names.includes('hops') || names.includes('oidc') ? CAS_SERVERS : []),
]);
if (missing.length > 0) {
  console.error(advice);
  process.exit(1);
}

console.log(`Node.js ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
for (const name of names) {
  console.log(`\n${name}`);
  await BENCHMARKS[name]?.();
}
