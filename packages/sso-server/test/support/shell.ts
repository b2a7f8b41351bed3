// The built command under a shell, for what only a shell can set up: redirections and limits.
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../bin/sso-server.js', import.meta.url));

/** The arguments of `sh` that run `script`, in which "$@" is `sso-server` with `args`. */
export const shellArgs = (script, ...args) => ['-c', script, 'sh', process.execPath, COMMAND, ...args];

/** Settings for a new data folder, with none of the developer's own. */
export const environment = (env) => ({
  ...Object.fromEntries(
    Object.keys(process.env).flatMap((name) => (name.startsWith('SSO_') ? [[name]] : [])),
  ),
  ...env,
});
