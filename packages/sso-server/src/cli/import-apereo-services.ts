// `sso-server import apereo-services`: brings over Apereo CAS's JSON service registry.
import { Command } from 'commander';
import { unfamiliarNames } from '../admin/imports/apereo/attribute-case.js';
import { type PlannedService, planImport } from '../admin/imports/apereo/plan-import.js';
import { readRegistry } from '../admin/imports/apereo/registry-files.js';
import { withSamlMetadata } from '../admin/imports/apereo/saml-metadata-files.js';
import { type Saved, saveServices } from '../admin/imports/apereo/save-services.js';
import { InputError } from '../system/errors.js';
import { warn, withoutControls } from './output.js';
import { accepted, withHallpass } from './run.js';

const MOST_NAMED = 20;

const DETAILS = `
A service whose rules cannot be kept is refused. It is stored disabled, so that its URLs do not fall
through to a broader service. The others are imported all the same, and the command exits with 1.`;

export function importApereoServicesCommand(): Command {
  return new Command('apereo-services')
    .summary("import Apereo CAS's service registry")
    .description(
      'Import the .json and .yml service files under a folder, and report what could not be carried over.',
    )
    .argument('<dir>')
    .option('--dry-run', 'print the report, and change nothing')
    .option('--encoding <name>', "the files' encoding, if their bytes do not show it")
    .addHelpText('after', DETAILS)
    .action(async (dir: string, { dryRun = false, encoding }: { dryRun?: boolean; encoding?: string }) => {
      const entries = await readRegistry(dir, { encoding, warn });
      const { plan, saved } = await withHallpass(async (hallpass, admin) => {
        const plan = planImport(await withSamlMetadata(hallpass, dir, entries));
        return { plan, saved: accepted(await saveServices(hallpass, admin, plan, { dryRun })) };
      });
      const lines = [...plan.flatMap(describeImported), '', ...summary(plan, saved, dryRun)];
      console.log(lines.map(withoutControls).join('\n'));
      if (plan.some(isRefused)) {
        throw new InputError(
          'Some services were refused. Correct their files and import again, or write their rules with "apply".',
        );
      }
    });
}

function isRefused({ refusals }: PlannedService): boolean {
  return refusals.length > 0;
}

function outcomeOf(service: PlannedService): string {
  const { name, definition } = service;
  if (isRefused(service) && definition?.oidc) return `REFUSED; stored as the disabled service ${name}`;
  if (isRefused(service))
    return definition ? `REFUSED; its URLs are closed by the disabled service ${name}` : 'REFUSED';
  return definition ? `imported as ${name}${definition.disabled ? ', disabled as it was' : ''}` : 'skipped';
}

export function describeImported(service: PlannedService): string[] {
  return [
    `${service.file}: ${outcomeOf(service)}`,
    ...service.refusals.map((refusal) => `  because ${refusal}`),
    ...service.warnings.map((warning) => `  warning: ${warning}`),
  ];
}

function summary(plan: PlannedService[], { effects, replaced, others }: Saved, dryRun: boolean): string[] {
  const imported = plan.filter((service) => service.definition && !isRefused(service)).length;
  const created = effects.filter(({ action }) => action === 'create').length;
  const counts = `${imported} imported, ${plan.filter(isRefused).length} refused (${created} created, ${effects.length - created} updated).`;
  const named =
    others.slice(0, MOST_NAMED).join(', ') +
    (others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : '');
  const overlap = `warning: these services are not in the folder, and may be tried before the imported ones: ${named}. Check that none covers the same URLs.`;
  const unfamiliar = unfamiliarNames(plan.flatMap(({ definition }) => definition ?? []));
  const spelling = `warning: Apereo found attributes in any letter case, and Hallpass does not. Check that your realm spells these exactly so: ${unfamiliar.join(', ')}.`;
  return [
    ...replaced.map(({ name, by }) => `${by} replaces ${name}, which an earlier import stored.`),
    ...(unfamiliar.length > 0 ? [spelling] : []),
    ...(others.length > 0 ? [overlap] : []),
    dryRun ? `Dry run, so nothing was changed. It would be: ${counts}` : counts,
  ];
}
