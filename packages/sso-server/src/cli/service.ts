// `sso-server service`: the apps that may use single sign-on.
import { Command } from 'commander';
import { type ServiceTest, testService } from '../admin/services/service-test.js';
import {
  createService,
  deleteService,
  getService,
  listServices,
  updateService,
} from '../admin/services/services.js';
import type { ServiceChanges } from '../directory/records/fields.js';
import type { ServiceDefinition } from '../directory/services/definition.js';
import { clientIdOf } from '../directory/services/oidc-client.js';
import { commaList, repeated, requireOptions } from './arguments.js';
import {
  allPages,
  hint,
  jsonOption,
  type OutputFormat,
  printJson,
  printList,
  printRecord,
} from './output.js';
import { accepted, perform } from './run.js';
import { addConnectCommand } from './service-connect.js';
import { iconArgument } from './service-icon.js';
import { addSecretCommand, makeSecret, withOidcField, withOidcOptions } from './service-oidc.js';
import { withSamlField, withSamlOptions } from './service-saml.js';

type ServiceOptions = ServiceChanges & { role?: string[]; anyRole?: boolean };

const HELP = `
Example:
  sso-server service add wiki --url https://wiki.example.org/ --release mail,roles
  sso-server service add grafana --redirect-uri https://grafana.example.org/login/generic_oauth

Proxying, renamed attributes and attribute rules are set with "sso-server apply".`;

export function serviceCommand(): Command {
  const service = new Command('service')
    .description('register, list and test apps')
    .addHelpText('after', HELP);
  addReading(service);
  addEditing(service);
  addSecretCommand(service);
  addConnectCommand(service);
  return service;
}

function addReading(service: Command): void {
  service
    .command('list')
    .description('list services')
    .addOption(jsonOption())
    .action(async (format: OutputFormat) => {
      const services = await perform((hallpass, admin) =>
        allPages((page) => listServices(hallpass, admin, page)),
      );
      printList(
        services.toSorted((one, other) => one.position - other.position),
        format,
        {
          SERVICE: (each) => each.name,
          STATE: (each) => (each.disabled ? 'disabled' : 'active'),
          MATCHES: (each) =>
            each.url ??
            each.saml?.entityId ??
            (each.pattern ? `pattern ${each.pattern}` : each.oidc && `client ${clientIdOf(each)}`),
          RELEASES: (each) => each.release,
        },
      );
    });
  service
    .command('show <name>')
    .description('show one service')
    .addOption(jsonOption())
    .action(async (name: string, format: OutputFormat) => {
      printRecord(await perform((hallpass, admin) => getService(hallpass, admin, name)), format);
    });
  service
    .command('test <url>')
    .description('show which service a URL belongs to, and why; exits with 1 if a login would be refused')
    .option('--user <username>', 'also show whether this user gets in, and what is released')
    .addOption(jsonOption())
    .action(async (url: string, { user, json }: OutputFormat & { user?: string }) => {
      const result = await perform((hallpass, admin) => testService(hallpass, admin, { url, user }));
      if (json) printJson(result);
      else printTest(result);
      if (!result.usable || result.user?.admitted === false) process.exitCode = 1;
    });
}

function addEditing(service: Command): void {
  withFields(service.command('add <name>').alias('create'))
    .description('register a service')
    .action(async (name: string, options: ServiceOptions) => {
      const { oidc } = await perform(async (hallpass, admin) =>
        createService(hallpass, admin, { ...(await withSamlField(fieldsOf(options, {}), {})), name }),
      );
      console.log(`Added ${name}.`);
      if (oidc && !oidc.public) await makeSecret(name);
      if (!options.release) {
        hint(
          `It is told only the user name. For more: sso-server service set ${name} --release mail,roles,permissions`,
        );
      }
    });
  withFields(service.command('set <name>'))
    .description('change a service; an empty value clears a field')
    .option('--no-require-passkey', 'stop requiring a passkey')
    .option('--any-role', 'stop requiring a role')
    .action(async (name: string, options: ServiceOptions) => {
      requireOptions(options);
      await perform(async (hallpass, admin) => {
        const stored = accepted(await getService(hallpass, admin, name));
        return updateService(hallpass, admin, name, {
          ...(await withSamlField(fieldsOf(options, stored), stored)),
          version: stored.version,
        });
      });
      console.log(`Changed ${name}.`);
    });
  for (const [verb, description, disabled] of [
    ['disable', 'refuse logins to a service, and sign its users out of it', true],
    ['enable', 'accept logins to a disabled service again', null],
  ] as const) {
    service
      .command(`${verb} <name>`)
      .description(description)
      .action(async (name: string) => {
        await perform((hallpass, admin) => updateService(hallpass, admin, name, { disabled }));
        console.log(`${name} is ${verb}d.`);
      });
  }
  service
    .command('delete <name>')
    .alias('remove')
    .description('delete a service')
    .action(async (name: string) => {
      await perform((hallpass, admin) => deleteService(hallpass, admin, name));
      console.log(`Deleted ${name}.`);
    });
}

function withFields(command: Command): Command {
  const common = command
    .option('--url <url>', "the app's address; the pages below it count too")
    .option('--pattern <regex>', 'in place of --url: a regular expression for the whole URL')
    .option('--title <text>', 'shown on the login page')
    .option('--icon <image>', 'shown on the account page: a file, or an https:// URL', iconArgument)
    .option('--release <names>', 'the attributes that it gets, with commas between', commaList)
    .option('--role <name>', 'admit only users with this role; repeat it to admit any of several', repeated)
    .option('--forward-auth', 'let a reverse proxy protect it')
    .option('--no-forward-auth', 'stop answering its reverse proxy')
    .option('--require-passkey', 'admit only people who sign in with a passkey')
    .option(
      '--sign-in-with <ways>',
      'accept only these of password, passkey and upstream:REALM, with commas between',
      (ways: string) => ways && commaList(ways),
    )
    .option('--go-straight-to <realm>', 'skip the login page, and send people to this provider')
    .option('--logout-url <url>', 'where logout messages go, if not to the URL of the login');
  return withSamlOptions(withOidcOptions(common));
}

function fieldsOf({ role: roles, anyRole, ...options }: ServiceOptions, stored: ServiceDefinition): object {
  const given = Object.entries(options).map(([field, value]) => [field, value === '' ? null : value]);
  const fields = withOidcField(Object.fromEntries(given), stored);
  if (roles === undefined && !anyRole) return fields;
  const { roles: _replaced, ...otherRules } = stored.access ?? {};
  const access = { ...otherRules, ...(roles && { roles }) };
  return { ...fields, access: Object.keys(access).length > 0 ? access : null };
}

function printTest({ service, why, user }: ServiceTest): void {
  const factor = user?.needsPasskey ? 'a passkey' : 'a second factor';
  const access = user?.needsSecondFactor ? `admitted after ${factor}` : 'admitted';
  const released = Object.entries(user?.attributes ?? {}).map(([name, values]) => [
    `Attribute ${name}`,
    values,
  ]);
  printRecord(
    {
      Service: service ?? 'none',
      Why: why,
      ...(user && { Access: user.admitted ? access : `refused: ${user.objection}` }),
      ...(user?.admitted && { 'User name': user.username }),
      ...Object.fromEntries(released),
      ...(user?.unreleased?.length && { 'Not released (see --release)': user.unreleased }),
      ...(user?.empty?.length && { 'Released, but has no value': user.empty }),
      ...(user?.withheld?.length && { 'Withheld until renamed': user.withheld }),
    },
    {},
  );
}
