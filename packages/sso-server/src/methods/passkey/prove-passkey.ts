// Checks a passkey's answer to a challenge (WebAuthn §7.2), and audits a failure.
import { DATABASE_REALM } from '../../directory/accounts/account.js';
import { entryOfPasskey } from '../../directory/records/passkeys.js';
import { type FormError, type FormErrorCode, formError } from '../../portal/form-errors.js';
import type { Attempted } from '../../portal/sign-in-method.js';
import { presentAccount, recordFailure } from '../../sessions/sign-in.js';
import { type Ceremony, isOwnChallenge, spendChallenge } from './challenge.js';
import { partyOf } from './options.js';
import { readAssertion, verifyAssertion } from './verify.js';

export async function provePasskey(ceremony: Ceremony, sent: string): Promise<Attempted> {
  const { site, account: expected, origin } = ceremony;
  const { database, accounts, changes, clock } = site;
  const refuse = (reason: FormErrorCode, why: string, user = expected?.key): FormError => {
    recordFailure(site, user, origin, `${reason}: ${why}`);
    return formError(reason);
  };

  const answer = readAssertion(sent);
  if (answer === undefined) return refuse('wrong-passkey', 'unreadable');
  if (!isOwnChallenge(ceremony, answer.challenge))
    return refuse('passkey-expired', 'old or foreign challenge');

  const party = partyOf(ceremony);
  const row = await database.query((client) => client.passkey.findUnique({ where: { id: answer.id } }));
  if (row?.rpId !== party.id) return refuse('wrong-passkey', 'unknown');
  const { id, userKey, publicKey } = row;
  if (expected && expected.key !== userKey) return refuse('wrong-passkey', "another user's");
  // An authenticator may leave the handle out when it was told which credentials to use.
  const handle = answer.response.userHandle || (expected && row.userHandle);
  if (handle !== row.userHandle) return refuse('wrong-passkey', 'wrong user handle', userKey);
  const counter = await verifyAssertion(party, answer, entryOfPasskey(row));
  if (counter === undefined) return refuse('wrong-passkey', 'not verified', userKey);
  if (!(await spendChallenge(ceremony, answer.challenge)))
    return refuse('passkey-expired', 'replayed', userKey);

  await changes.catchUp();
  const known = await accounts.find(userKey);
  // No bind is made, so only asking the realm anew shows that it has disabled or deleted the user.
  if (known?.realm !== DATABASE_REALM) accounts.forget(userKey);
  const account = await accounts.find(userKey);
  if (account === undefined) return refuse('wrong-passkey', 'the realm lacks the user', userKey);
  const present = await presentAccount(site, account, origin);
  if (!present.ok) return present;

  // After the account is read: a removal gives it a new stamp, which a proof by the removed passkey must not carry.
  const { count } = await database.query((client) =>
    client.passkey.updateMany({
      where: { id, userKey, publicKey, counter: { lte: counter } },
      data: { counter, lastUsedAt: new Date(clock.now()) },
    }),
  );
  if (count === 0) return refuse('wrong-passkey', 'changed meanwhile', userKey);
  return { ...present, methods: ['passkey'], secondFactor: true };
}
