// A person's password in the directory: checked by a bind, and changed by the directory's own operation for its owner.
import {
  Attribute,
  BerWriter,
  Change,
  type Client,
  InsufficientAccessError,
  type ResultCodeError,
  StrongAuthRequiredError,
} from 'ldapts';
import { SECOND } from '../../../system/clock.js';
import type {
  PasswordNotice,
  RealmPasswordChange,
  RealmPasswordRule,
} from '../../accounts/password-notice.js';
import type { AskedCredential } from '../realm.js';
import { passwordExpiresAt } from './account-state.js';
import { bindAs, isSendable } from './bind.js';
import { isRefusal, stillOpen } from './connection.js';
import type { Connect } from './failover.js';
import { PolicyControl } from './policy-control.js';
import type { LdapEntry } from './reader.js';

export interface CredentialContext {
  connect: Connect;
  bindAsSearcher(client: Client): Promise<void>;
  isActiveDirectory: boolean;
  warnBeforeExpiry: number;
}

/** RFC 3062. */
const PASSWORD_MODIFY = '1.3.6.1.4.1.4203.1.11.1';

export function credentialOf(context: CredentialContext, entry: LdapEntry, isDue: boolean): AskedCredential {
  const { connect } = context;

  async function check(password: string, signal: AbortSignal): Promise<boolean | PasswordNotice> {
    const verdict = await connect(signal, (client) => bindAs(client, entry.dn, password));
    if (verdict === false || (verdict !== true && verdict.kind !== 'expiring')) return verdict;
    if (isDue) return { kind: 'temporary' };
    const left = passwordExpiresAt(entry) - Date.now();
    return left < context.warnBeforeExpiry
      ? { kind: 'expiring', secondsLeft: Math.max(left / SECOND, 0) }
      : verdict;
  }

  async function change(client: Client, current: string, next: string): Promise<RealmPasswordChange> {
    // For an empty new password, the directory would make one up.
    if (!isSendable(next)) return { ok: false, reason: 'realm-too-short' };
    const verdict = await bindAs(client, entry.dn, current);
    if (!verdict) return { ok: false, reason: 'wrong-password' };
    // Active Directory lets nobody bind with such a password, but takes the change from any account that knows it.
    if (context.isActiveDirectory && verdict !== true) await context.bindAsSearcher(client);
    const policy = new PolicyControl();
    try {
      if (context.isActiveDirectory)
        await stillOpen(client).modify(entry.dn, unicodePwdChanges(current, next));
      else await stillOpen(client).exop(PASSWORD_MODIFY, passwordModify(current, next), policy);
      return { ok: true };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return { ok: false, reason: `realm-${ruleBroken(error, policy)}`, detail: wordsOf(error) };
    }
  }

  return {
    check,
    change: (current: string, next: string, signal: AbortSignal): Promise<RealmPasswordChange> =>
      connect(signal, (client) => change(client, current, next)),
  };
}

/** It names no entry, so it can only change the password of whoever is bound. */
function passwordModify(current: string, next: string): Buffer {
  const writer = new BerWriter();
  writer.startSequence();
  writer.writeString(current, 0x81);
  writer.writeString(next, 0x82);
  writer.endSequence();
  return writer.buffer;
}

/** [MS-ADTS] §3.1.1.3.1.5.1: a delete and an add are the user's change, where a replace is an administrator's reset. */
function unicodePwdChanges(current: string, next: string): Change[] {
  const step = (operation: 'delete' | 'add', password: string): Change => {
    const values = [Buffer.from(`"${password}"`, 'utf16le')];
    return new Change({ operation, modification: new Attribute({ type: 'unicodePwd', values }) });
  };
  return [step('delete', current), step('add', next)];
}

function ruleBroken(refusal: ResultCodeError, { error }: PolicyControl): RealmPasswordRule {
  if (refusal instanceof InsufficientAccessError || refusal instanceof StrongAuthRequiredError)
    return 'not-allowed';
  const rules: RealmPasswordRule[] = ['too-short', 'too-simple', 'too-soon', 'used-before', 'not-allowed'];
  return rules.find((rule) => rule === error) ?? 'other';
}

/** Without the numbers and function names that ldapts and Samba put around them. */
function wordsOf({ message }: ResultCodeError): string | undefined {
  return (
    message
      .slice(0, 400)
      .replace(/Code: 0x\w+$/, '')
      .replace(/^\w{8}: Constraint violation - \w+: /, '')
      .trim() || undefined
  );
}
