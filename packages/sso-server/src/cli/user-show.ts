// `sso-server user show`: what Hallpass has stored of a user, and what their outside realm says at this moment.
import { getRealmUser } from '../admin/realm-user.js';
import { getUser } from '../admin/user-queries.js';
import { DATABASE_REALM } from '../directory/accounts/account.js';
import { UnavailableError } from '../system/errors.js';
import { type OutputFormat, printJson, printRecord, warn } from './output.js';
import { accepted, withHallpass } from './run.js';

export function showUser(name: string, format: OutputFormat): Promise<void> {
  return withHallpass(async (hallpass, admin): Promise<void> => {
    const typed = await getUser(hallpass, admin, name);
    if (typed.ok && typed.value.realm === DATABASE_REALM) return printRecord(typed.value, format);

    const answer = await getRealmUser(hallpass, admin, name).catch((error: unknown): undefined => {
      // What is stored is worth seeing in an outage too.
      if (!typed.ok || !(error instanceof UnavailableError)) throw error;
      warn(error.message);
    });
    if (!answer?.ok) {
      for (const { message } of answer?.problems ?? [])
        if (typed.ok || answer?.reason === 'conflict') warn(message);
      return printRecord({ ...accepted(typed), inRealm: null }, format);
    }

    const inRealm = answer.value;
    const stored = await getUser(hallpass, admin, inRealm.username);
    const { username, realm } = inRealm;
    if (format.json) return printJson({ ...(stored.ok ? stored.value : { username, realm }), inRealm });
    if (stored.ok) printRecord(stored.value, format);
    else console.log('Hallpass has stored nothing of this user, who has yet to sign in.');
    console.log(`\nThe realm ${realm} says:`);
    printRecord(inRealm, format);
  });
}
