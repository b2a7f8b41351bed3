// The steps of a key rollover: publish a second key, sign with it, and withdraw the first.
import { type Actor, commitChange, type OpenChange } from '../../directory/changes/commit.js';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import type { ServiceDefinition } from '../../directory/services/definition.js';
import type { Hallpass } from '../../hallpass.js';
import type { CertifiedKey } from './certificate.js';
import { openSamlKey, readSamlKeys, type SamlKey, saveSamlKey, sealedSamlKey } from './keyring.js';

export interface KeyAddition {
  /** Without it, a key is made. */
  imported?: CertifiedKey | undefined;
  /** The secret key that sealed the present keys is gone. */
  lostSecret?: boolean | undefined;
}

/** Nodes keep their keys for as long as their list of services. */
function announce(change: OpenChange, type: 'key.rotate' | 'key.revoke', detail: string): void {
  change.audit({ type, detail });
  change.touch({ kind: 'service', name: '' });
}

/** The key is published. It signs at once only if it is the first. */
export async function addSamlKey(
  hallpass: Hallpass,
  actor: Actor,
  { imported, lostSecret }: KeyAddition,
): Promise<Outcome<SamlKey>> {
  const [present] = await hallpass.database.query(readSamlKeys);
  // Opening the present key shows that this command has the server's secret key, which is to seal the new one.
  if (lostSecret) hallpass.vault.giveUpFormerKey();
  else if (present) await openSamlKey(hallpass, present);
  const sealed = await sealedSamlKey(hallpass, imported);
  return commitChange(hallpass, actor, async (change) => {
    const keys = await readSamlKeys(change.client);
    const same = keys.find(({ id }) => id === sealed.id);
    if (same && !lostSecret) return refuse('exists', `This key is there already, as ${same.id}.`);
    const key = { ...sealed, isDefault: same?.isDefault ?? keys.length === 0 };
    await saveSamlKey(change.client, key);
    announce(change, 'key.rotate', `SAML key ${key.id} published`);
    return done(key);
  });
}

function changeKey(
  hallpass: Hallpass,
  actor: Actor,
  id: string,
  work: (change: OpenChange, key: SamlKey, all: SamlKey[]) => Promise<Outcome<undefined>>,
): Promise<Outcome<undefined>> {
  return commitChange(hallpass, actor, async (change) => {
    const keys = await readSamlKeys(change.client);
    const key = keys.find((each) => each.id === id);
    return key
      ? work(change, key, keys)
      : refuse('not-found', `There is no SAML key ${id}. See "sso-server saml-key list".`);
  });
}

export function useSamlKey(hallpass: Hallpass, actor: Actor, id: string): Promise<Outcome<undefined>> {
  return changeKey(hallpass, actor, id, async (change, chosen, keys) => {
    for (const key of keys) await saveSamlKey(change.client, { ...key, isDefault: key === chosen });
    announce(change, 'key.rotate', `SAML key ${id} is the default`);
    return done(undefined);
  });
}

export function removeSamlKey(hallpass: Hallpass, actor: Actor, id: string): Promise<Outcome<undefined>> {
  return changeKey(hallpass, actor, id, async (change, key) => {
    if (key.isDefault)
      return refuse(
        'conflict',
        'This is the default key. First choose another with "sso-server saml-key use".',
      );
    const users = (await change.client.service.findMany())
      .filter(({ definition }) => (JSON.parse(definition) as ServiceDefinition).saml?.key === id)
      .map(({ name }) => name);
    if (users.length > 0) return refuse('conflict', `First clear "saml.key" of: ${users.join(', ')}.`);
    await change.client.key.delete({ where: { id } });
    announce(change, 'key.revoke', `SAML key ${id}`);
    return done(undefined);
  });
}
