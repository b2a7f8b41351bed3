// `sso-server apply`: makes roles, users and services agree with a file.

import { Command } from 'commander';
import { type Applied, applyDocument } from '../directory/documents/apply.js';
import { readYamlFile } from '../directory/documents/yaml-file.js';
import { InputError } from '../system/errors.js';
import { warn } from './output.js';
import { withHallpass } from './run.js';
import { spareMemory } from './spare-memory.js';

const EXAMPLE = `
Example:
  roles:
    editor: { permissions: ["doc:read,edit"] }
  users:
    alice: { password: a long first password, roles: [editor] }
  services:
    wiki: { url: https://wiki.example.org/, release: [mail, roles] }`;

const MOST_LISTED = 200;

export function applyCommand(): Command {
  return new Command('apply')
    .summary('create or update roles, users and services from a file')
    .description(
      'Create or update what a YAML or JSON file names, and leave the rest. It is all or nothing, and can be repeated.',
    )
    .argument('<file>')
    .option('--dry-run', 'show every change, and make none')
    .option('--encoding <name>', "the file's encoding, if its bytes do not show it")
    .addHelpText('after', EXAMPLE)
    .action(async (path: string, { dryRun = false, encoding }: { dryRun?: boolean; encoding?: string }) => {
      spareMemory();
      const file = await readYamlFile(path, { encoding, warn });
      const outcome = await withHallpass((hallpass, admin) =>
        applyDocument(hallpass, admin, file.content, { dryRun }),
      );
      if (!outcome.ok)
        throw new InputError([...file.describe(outcome.problems), 'Nothing was changed.'].join('\n'));
      report(outcome.value, dryRun);
      outcome.value.warnings.forEach(warn);
    });
}

function report({ effects, unchanged }: Applied, dryRun: boolean): void {
  const listed = dryRun ? effects : effects.slice(0, MOST_LISTED);
  const lines = listed.map(
    ({ action, kind, name, details }) =>
      `${action} ${kind} ${name}${details.length > 0 ? ` (${details.join('; ')})` : ''}`,
  );
  if (listed.length < effects.length) lines.push(`and ${effects.length - listed.length} more`);
  const created = effects.filter(({ action }) => action === 'create').length;
  const counts = `${created} created, ${effects.length - created} updated, ${unchanged} unchanged.`;
  console.log(
    [...lines, dryRun ? `Dry run, so nothing was changed. It would be: ${counts}` : counts].join('\n'),
  );
}
