// Asks each upstream provider whether it works, and says which addresses to register there.
import { realmOfWay } from '../../directory/services/ways.js';
import type { Hallpass } from '../../hallpass.js';
import { openProvider } from '../../methods/upstream/open-provider.js';
import { ownUrl, type ProviderContext } from '../../methods/upstream/provider.js';
import { messageOf } from '../../system/errors.js';
import {
  type UpstreamRealm,
  upstreamRealm,
  upstreamRealms,
} from '../../system/settings/upstream-settings.js';
import type { Finding } from './finding.js';

const topic = 'providers';

export async function checkProviders(hallpass: Hallpass): Promise<Finding[]> {
  const realms = await Promise.all(
    upstreamRealms(hallpass.settings).map((realm) => checkProvider(hallpass, realm)),
  );
  return [...realms.flat(), ...checkServices(hallpass)];
}

export async function checkProvider(hallpass: ProviderContext, realm: UpstreamRealm): Promise<Finding[]> {
  const finding = (level: Finding['level'], text: string): Finding => ({
    topic,
    level,
    message: `"${realm.name}": ${text}`,
  });
  const findings = [finding('ok', `Register there the callback URL ${ownUrl(hallpass, realm, 'callback')}`)];
  if (realm.type === 'oidc')
    findings.push(
      finding('ok', `Register there the back-channel logout URL ${ownUrl(hallpass, realm, 'logout')}`),
    );
  if (realm.onwardLogout)
    findings.push(
      finding('ok', `Register there the URL after logout ${ownUrl(hallpass, realm, 'signed-out')}`),
    );
  if (realm.usersOf === undefined && !realm.createUsers && !realm.allowLinks) {
    findings.push(
      finding('warning', 'Nobody new can sign in there. Set usersOf, createUsers or allowLinks.'),
    );
  }
  try {
    const warnings = await (await openProvider(hallpass, realm)).check();
    return [
      ...findings,
      finding('ok', 'The provider answers.'),
      ...warnings.map((text) => finding('warning', text)),
    ];
  } catch (error) {
    return [...findings, finding('problem', `The provider cannot be used: ${messageOf(error)}`)];
  }
}

function checkServices({ registry, settings }: Pick<Hallpass, 'registry' | 'settings'>): Finding[] {
  return registry.all().flatMap(({ name, signInWith = [], goStraightTo }) =>
    [...new Set([...signInWith.map(realmOfWay), goStraightTo])]
      .filter((realm) => realm !== undefined && upstreamRealm(settings, realm) === undefined)
      .map(
        (realm): Finding => ({
          topic,
          level: 'problem',
          message: `The service ${name} names "${realm}", which is no realm of type oidc or cas. Correct its signInWith or goStraightTo.`,
        }),
      ),
  );
}
