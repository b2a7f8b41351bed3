// `sso-server session report`: is this person out of every app?
import { type Command, Option } from 'commander';
import { exportOutReport } from '../admin/out/export.js';
import { getOutReport, type OutReport } from '../admin/out/report.js';
import { translator } from '../http/messages.js';
import { wholeNumber } from './arguments.js';
import { jsonOption, type OutputFormat, printJson, printList, printText } from './output.js';
import { perform } from './run.js';

export function addReport(session: Command): void {
  session
    .command('report <username>')
    .description('are they out? show each app that a person was in, and whether it confirmed the logout')
    .option(
      '--days <count>',
      'how far to look back from their latest entry or logout (default: 30)',
      wholeNumber,
    )
    .addOption(jsonOption())
    .addOption(new Option('--csv', 'print CSV').conflicts('json'))
    .action(async (user: string, { days, json, csv }: OutputFormat & { days?: number; csv?: boolean }) => {
      if (csv)
        return printText(
          await perform((hallpass, admin) => exportOutReport(hallpass, admin, { user, days })),
        );
      const report = await perform((hallpass, admin) => getOutReport(hallpass, admin, { user, days }));
      return json ? printJson(report) : printReport(report);
    });
}

function printReport({ verdict, account, sessions, since, checkedAt, hasAuditGap, apps }: OutReport): void {
  const t = translator('en');
  console.log(`${t(`admin.out.verdict.${verdict}`)} ${t(`admin.out.verdict.${verdict}.text`)}`);
  if (hasAuditGap) console.log(t('admin.out.gap'));
  console.log(`Account: ${account}. Live sessions: ${sessions}. Period: ${since} to ${checkedAt}.`);
  if (apps.length === 0) return;
  console.log();
  printList(
    apps,
    {},
    {
      SERVICE: (app) => app.service,
      STATE: (app) => t(`admin.out.state.${app.state}`),
      ENTERED: (app) => app.enteredAt,
      SINCE: (app) => app.changedAt,
      WHY: (app) => `${t(`admin.out.reason.${app.reason}`)} ${app.problem ?? ''}`,
    },
  );
}
