// `sso-server import keycloak-clients`: brings over the OpenID Connect clients of a Keycloak realm.
import { Command } from 'commander';
import { saveServices } from '../admin/imports/apereo/save-services.js';
import { shaped } from '../admin/imports/formats/json-list.js';
import { readRealmExport } from '../admin/imports/formats/keycloak/realm-export.js';
import { keycloakRealm, planKeycloakClients } from '../admin/imports/keycloak-clients.js';
import { InputError } from '../system/errors.js';
import { readText } from '../system/files/read-text.js';
import { describeImported } from './import-apereo-services.js';
import { warn, withoutControls } from './output.js';
import { perform } from './run.js';

export function importKeycloakClientsCommand(): Command {
  return new Command('keycloak-clients')
    .description("import the OpenID Connect clients in a Keycloak realm's export")
    .argument('<file>')
    .option('--dry-run', 'print the report, and change nothing')
    .option('--encoding <name>', "the file's encoding, if its bytes do not show it")
    .action(async (file: string, { dryRun = false, encoding }: { dryRun?: boolean; encoding?: string }) => {
      const { realm } = readRealmExport({
        name: file,
        bytes: Buffer.from(await readText(file, { encoding, warn })),
      });
      const plan = planKeycloakClients(shaped(keycloakRealm, realm, `${file}: `));
      await perform((hallpass, admin) => saveServices(hallpass, admin, plan, { dryRun }));
      const refused = plan.filter(({ refusals }) => refusals.length > 0).length;
      const counts = `${plan.length - refused} imported, ${refused} refused.`;
      const summary = dryRun ? `Dry run, so nothing was changed. It would be: ${counts}` : counts;
      console.log([...plan.flatMap(describeImported), '', summary].map(withoutControls).join('\n'));
      if (refused > 0)
        throw new InputError(
          'Some clients were refused. Correct the file and import again, or write their rules with "apply".',
        );
    });
}
