// Creates an account for a stranger. It has no roles, and no address until that is confirmed.
import { userKey } from '../../directory/accounts/account.js';
import { commitChange } from '../../directory/changes/commit.js';
import { done, refuse } from '../../directory/changes/outcome.js';
import { newPasswordProblem, type PasswordProblem } from '../../directory/hashes/policy.js';
import { mayStrangerTake, wasNeverUsed } from '../../directory/records/free-names.js';
import { writeUsers } from '../../directory/records/write-users.js';
import type { Hallpass } from '../../hallpass.js';
import { mailAddress } from '../../portal/account/mail-address.js';
import type { User } from '../../stores/database/generated/sqlite/client.js';
import { type Stranger, type Throttled, throttleStranger } from './strangers.js';

export interface Applicant extends Stranger {
  username: string;
  password: string;
  mail: string;
}

export type Registration =
  | { ok: true; user: User }
  | { ok: false; reason: PasswordProblem | 'bad-name' | 'name-taken' | 'bad-address' }
  | Throttled;

/** Narrower than what an administrator may give: no "@", and no Cyrillic or Greek twins of Latin letters. */
const NAME = /^(?![._-])[\w.\p{Unified_Ideograph}-]{2,64}$/u;

/** Whether the address belongs to another account makes no difference here, so this cannot be used to find out. */
export async function register(hallpass: Hallpass, applicant: Applicant): Promise<Registration> {
  const { settings, passwords } = hallpass;
  const username = applicant.username.normalize('NFKC').trim();
  if (!NAME.test(username)) return { ok: false, reason: 'bad-name' };
  const pendingMail = settings.mail.url === undefined ? null : mailAddress.safeParse(applicant.mail).data;
  if (pendingMail === undefined) return { ok: false, reason: 'bad-address' };
  const problem = await newPasswordProblem(applicant.password, [username, settings.organisation.name]);
  if (problem) return { ok: false, reason: problem };

  const throttled = await throttleStranger(hallpass, 'register', applicant);
  if (throttled) return throttled;
  if (!(await mayStrangerTake(hallpass, username))) return { ok: false, reason: 'name-taken' };

  const key = userKey(username);
  const credential = { hash: await passwords.hash(applicant.password) };
  const outcome = await commitChange<User>(
    hallpass,
    { name: key, address: applicant.address },
    async (change) => {
      // `writeUsers` would update a user who has appeared since the check above.
      if (!(await wasNeverUsed(change.client, username))) return refuse('exists', 'The name is taken.');
      const written = await writeUsers(change, [{ username, credential, pendingMail }]);
      return written.ok ? done(await change.client.user.findUniqueOrThrow({ where: { key } })) : written;
    },
  );
  return outcome.ok ? { ok: true, user: outcome.value } : { ok: false, reason: 'name-taken' };
}
