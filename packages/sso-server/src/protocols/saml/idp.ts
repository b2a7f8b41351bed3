// What the parts of the identity provider are given, and how they find a service.
import type { Service } from '../../directory/services/registry.js';
import type { SamlProvider } from '../../directory/services/saml-provider.js';
import type { Hallpass } from '../../hallpass.js';
import { RequestError } from '../../http/request-error.js';
import { loadKeyring, type SamlKeyring } from './keyring.js';
import { createTurns, type InTurn } from './turns.js';

/** Apereo's, so that an SP needs no change when this server takes its place. */
export const PROFILE = '/idp/profile/SAML2';

export interface SamlService extends Service {
  saml: SamlProvider & { entityId: string };
}

export interface Idp<Root extends Hallpass = Hallpass> {
  hallpass: Root;
  entityId: string;
  keyring(): Promise<SamlKeyring>;
  inTurn: InTurn;
}

export function createIdps(): <Root extends Hallpass>(hallpass: Root) => Idp<Root> {
  const inTurn = createTurns();
  // A change of keys is announced as a change of services, at which every node's registry makes a new list.
  const keyrings = new WeakMap<readonly Service[], Promise<SamlKeyring>>();

  function keyringOf(hallpass: Hallpass): Promise<SamlKeyring> {
    const services = hallpass.registry.all();
    const known = keyrings.get(services);
    if (known) return known;
    const keyring = loadKeyring(hallpass);
    keyrings.set(services, keyring);
    keyring.catch(() => keyrings.delete(services));
    return keyring;
  }

  return <Root extends Hallpass>(hallpass: Root): Idp<Root> => ({
    hallpass,
    entityId: hallpass.settings.saml.entityId ?? `${hallpass.settings.url}/idp`,
    keyring: (): Promise<SamlKeyring> => keyringOf(hallpass),
    inTurn,
  });
}

export function serviceOfEntity({ hallpass }: Idp, entityId: string): SamlService {
  const service = hallpass.registry
    .all()
    .find((each): each is SamlService => each.saml?.entityId === entityId);
  if (service && !service.disabled) return service;
  hallpass.logger.warn(
    { entityId: entityId.slice(0, 200) },
    'SAML request refused: no enabled service has this entity ID',
  );
  throw new RequestError('unregistered-service');
}
