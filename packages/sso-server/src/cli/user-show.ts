// `sso-server user show`: what Hallpass has stored of a user, what their realm says now, and whether they can sign in.
import { type Diagnosis, diagnoseUser } from '../admin/users/diagnosis.js';
import { type OutputFormat, printJson, printList, printRecord, warn, withoutControls } from './output.js';
import { perform } from './run.js';
import { countedByCommand, lastSignInOf } from './user-list.js';

/** With these the realm's own words are missing from the output, which a script may not notice. */
const WARNED = ['realm-down', 'realm-gone', 'disputed'];

export async function showUser(name: string, format: OutputFormat): Promise<void> {
  const diagnosis = await perform((hallpass, admin) =>
    diagnoseUser(hallpass, admin, name, countedByCommand(hallpass)),
  );
  const { user, ...rest } = diagnosis;
  for (const { code, text } of rest.findings) if (WARNED.includes(code)) warn(text);
  if (format.json) printJson({ ...user, ...rest });
  else printDiagnosis(diagnosis);
}

function printDiagnosis({ user, name, inRealm, findings, activity }: Diagnosis): void {
  if (user) {
    const { signInsKnownFrom: _, ...fields } = user;
    printRecord({ ...fields, name, lastSignInAt: lastSignInOf(user) }, {});
  } else console.log('Hallpass has stored nothing of this user, who has yet to sign in.');
  if (inRealm) {
    console.log(`\nThe realm ${inRealm.realm} says:`);
    printRecord(inRealm, {});
  }
  console.log('\nIn the way of a sign-in:');
  console.log(findings.map(({ text }) => `- ${withoutControls(text)}`).join('\n') || 'Nothing.');
  if (!user) return;
  console.log('\nRecent sign-ins and refusals:');
  printList(
    activity ?? [],
    {},
    {
      TIME: (each) => each.at,
      SERVICE: (each) => each.service,
      ADDRESS: (each) => each.address,
      'WHAT HAPPENED': ({ text, count }) => (count > 1 ? `${text} (${count} times)` : text),
    },
  );
}
