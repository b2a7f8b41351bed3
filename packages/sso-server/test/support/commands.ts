// Runs `sso-server` commands in the test's own process, which is much quicker than starting one for each.
import { vi } from 'vitest';
import { main } from '../../src/cli/main.js';

export function commandsAt({ dataDir, databaseUrl = '' }) {
  return async (line: string, ...more: string[]) => {
    const env = { SSO_DATA_DIR: dataDir, SSO_DATABASE_URL: databaseUrl, SSO_REDIS_URL: '', SSO_CONFIG: '' };
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    const spies = ['log', 'error'].map((stream) => vi.spyOn(console, stream).mockImplementation(() => {}));
    await main([...line.split(' '), ...more]);
    const [out, error] = spies.map((spy) => spy.mock.calls.join('\n'));
    const code = process.exitCode ?? 0;
    process.exitCode = undefined;
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
    return { code, out, error };
  };
}
