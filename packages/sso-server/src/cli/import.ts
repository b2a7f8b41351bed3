// `sso-server import`: the commands that bring in what another system holds.
import { Command } from 'commander';
import { importApereoServicesCommand } from './import-apereo-services.js';
import { importKeycloakClientsCommand } from './import-keycloak-clients.js';
import { importShiroIniCommand } from './import-shiro-ini.js';
import { importUsersCommand } from './import-users.js';

export function importCommand(): Command {
  return new Command('import')
    .description('bring in users, a shiro.ini, an Apereo CAS registry or the clients of Keycloak')
    .addCommand(importUsersCommand())
    .addCommand(importShiroIniCommand())
    .addCommand(importApereoServicesCommand())
    .addCommand(importKeycloakClientsCommand());
}
