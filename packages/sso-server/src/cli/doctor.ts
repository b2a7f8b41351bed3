// `sso-server doctor`: checks the installation, and says what to fix.
import { Command } from 'commander';
import { examine } from './doctor/examine.js';
import { jsonOption, type OutputFormat, printList } from './output.js';

export function doctorCommand(): Command {
  return new Command('doctor')
    .summary('check the installation')
    .description(
      'Check the settings, stores, realms, mail and TLS, and say what to fix. A problem gives exit code 1; a warning does not.',
    )
    .addOption(jsonOption())
    .action(async (format: OutputFormat): Promise<void> => {
      const findings = await examine(process.env);
      printList(findings, format, {
        RESULT: ({ level }) => level,
        TOPIC: ({ topic }) => topic,
        FINDING: ({ message }) => message,
      });
      if (findings.some(({ level }) => level === 'problem')) process.exitCode = 1;
    });
}
