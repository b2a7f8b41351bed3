// A server with a help desk beside its administrator, and each one's way into the API.
import { administratorOf } from '../../src/admin/administrator.js';
import { createToken } from '../../src/admin/api-tokens.js';
import { operator } from '../../src/cli/run.js';
import { commandsAt } from '../support/commands.js';
import { PASSWORD } from '../support/hallpass.js';
import { accepted } from '../support/providers.js';
import { startConsole } from './console/console.js';

export async function startWithHelpDesk({ roles = {}, users = {}, ...rest } = {}, options = {}) {
  const sso = await startConsole(
    {
      ...rest,
      roles: { desk: { permissions: ['sso:users:edit'] }, ...roles },
      users: { hana: { password: PASSWORD, roles: ['desk'] }, ...users },
    },
    options,
  );
  const token = accepted(await createToken(sso.site, operator(), { name: 'all', scopes: ['sso:*'] })).secret;

  async function api(method, path, body) {
    const reply = await fetch(sso.at(`/api/v1${path}`), {
      method,
      headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    });
    return { status: reply.status, body: await reply.json() };
  }

  const as = async (name) => administratorOf(await sso.account(name));
  return { ...sso, api, as, cli: commandsAt({ dataDir: sso.site.settings.dataDir }) };
}
