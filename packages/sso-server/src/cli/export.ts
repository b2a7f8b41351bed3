// `sso-server export`: writes all roles, users and services as an `apply` file.
import { open } from 'node:fs/promises';
import { Command } from 'commander';
import { exportDocument } from '../directory/documents/export.js';
import { InputError, messageOf } from '../system/errors.js';
import { printText, warn } from './output.js';
import { withHallpass } from './run.js';

export function exportCommand(): Command {
  return new Command('export')
    .summary('print all roles, users and services as a file for apply')
    .description(
      'Print all roles, users and services as a file for apply. It holds password hashes, so keep it private.',
    )
    .option('-o, --output <file>', 'write a file that only you can read, in place of printing')
    .action(async ({ output }: { output?: string }) => {
      const text = await withHallpass(exportDocument);
      if (output === undefined) return printText([text]);
      await writePrivately(output, text).catch((error: unknown) => {
        throw new InputError(`Cannot write ${output}: ${messageOf(error)}.`);
      });
    });
}

async function writePrivately(path: string, text: string): Promise<void> {
  const file = await open(path, 'w', 0o600);
  try {
    // That mode applies only to a new file. One that exists keeps its group, who may be a backup's reader.
    const found = await file.stat();
    if (found.isFile() && found.mode & 0o007) {
      await file
        .chmod(found.mode & 0o770)
        .catch(() => warn(`everyone can read ${path}, which holds password hashes.`));
    }
    await file.writeFile(text);
  } finally {
    await file.close();
  }
}
