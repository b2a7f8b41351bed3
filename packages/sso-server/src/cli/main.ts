// The `sso-server` command. It loads only the subcommand that was asked for, so that `serve` starts quickly.
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { InputError, UnavailableError } from '../system/errors.js';
import { packageFile } from '../system/package-file.js';
import { failOnLostOutput } from './output.js';

/** In the order of `--help`. */
const COMMANDS: Record<string, () => Promise<Command>> = {
  init: async () => (await import('./init.js')).initCommand(),
  serve: async () => (await import('./serve.js')).serveCommand(),
  doctor: async () => (await import('./doctor.js')).doctorCommand(),
  health: async () => (await import('./health.js')).healthCommand(),
  administrators: async () => (await import('./health.js')).administratorsCommand(),
  admin: async () => (await import('./admin.js')).adminCommand(),
  apply: async () => (await import('./apply.js')).applyCommand(),
  export: async () => (await import('./export.js')).exportCommand(),
  import: async () => (await import('./import.js')).importCommand(),
  user: async () => (await import('./user.js')).userCommand(),
  role: async () => (await import('./role.js')).roleCommand(),
  service: async () => (await import('./service.js')).serviceCommand(),
  realm: async () => (await import('./realm.js')).realmCommand(),
  session: async () => (await import('./session.js')).sessionCommand(),
  logouts: async () => (await import('./logouts.js')).logoutsCommand(),
  token: async () => (await import('./token.js')).tokenCommand(),
  audit: async () => (await import('./audit.js')).auditCommand(),
  keys: async () => (await import('./keys.js')).keysCommand(),
  'saml-key': async () => (await import('./saml-key.js')).samlKeyCommand(),
  backup: async () => (await import('./backup.js')).backupCommand(),
  restore: async () => (await import('./restore.js')).restoreCommand(),
  'move-to-postgresql': async () => (await import('./move-to-postgresql.js')).moveToPostgresqlCommand(),
};

const SETTINGS_HELP = `
Settings come from the YAML file that SSO_CONFIG names, and from the environment, which wins.
Give every command the same SSO_DATA_DIR, SSO_DATABASE_URL and SSO_REDIS_URL as the server.`;

/** With only the subcommand `wanted`, if there is one of that name. */
export async function createProgram(wanted: string = ''): Promise<Command> {
  const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  const program = new Command('sso-server')
    .description('Hallpass, a single sign-on server for CAS, OpenID Connect, SAML 2 and apps behind a proxy.')
    .version(version)
    .enablePositionalOptions()
    .addHelpText('after', SETTINGS_HELP);
  const all = Object.entries(COMMANDS);
  const chosen = Object.hasOwn(COMMANDS, wanted) ? all.filter(([name]) => name === wanted) : all;
  for (const [, load] of chosen) program.addCommand(await load());
  pointToHelp(program);
  return program;
}

/** `main`, as the whole of a process. */
export async function runAsProcess(): Promise<void> {
  failOnLostOutput();
  // Node.js reports a rejection that nothing handles in this way too.
  process.on('uncaughtException', (error): void => {
    printFailure(error);
    process.exit(1);
  });
  await main(process.argv.slice(2));
}

export async function main(args: string[]): Promise<void> {
  try {
    await (await createProgram(args[0])).parseAsync(args, { from: 'user' });
  } catch (error) {
    printFailure(error);
    process.exitCode = 1;
  }
}

function printFailure(error: unknown): void {
  const isExpected = error instanceof InputError || error instanceof UnavailableError;
  // Printing the error object would print a line of Prisma's minified source with it.
  console.error(isExpected ? error.message : error instanceof Error ? error.stack : error);
}

function pointToHelp(command: Command): void {
  command.showHelpAfterError('Add --help to see the usage.');
  command.commands.forEach(pointToHelp);
}
