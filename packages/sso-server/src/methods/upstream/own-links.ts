// Changes a person's own links.
import { type LinkEntry, readLinks } from '../../directory/records/links.js';
import type { Hallpass } from '../../hallpass.js';
import { changeOwnUser, type Owner } from '../../portal/account/own-change.js';

/** False if the user has a link in this realm already, or the identity opens another user. */
export async function addLink(hallpass: Hallpass, owner: Owner, link: LinkEntry): Promise<boolean> {
  const changed = await changeOwnUser(hallpass, owner, async ({ key }, { client }) => {
    const links = await readLinks(client, key);
    return links.some(({ realm }) => realm === link.realm) ? undefined : { links: [...links, link] };
  });
  return changed !== undefined;
}

/** Gives the user's new stamp. */
export async function dropLink(hallpass: Hallpass, owner: Owner, realm: string): Promise<string | undefined> {
  const changed = await changeOwnUser(hallpass, owner, async ({ key }, { client }) => ({
    links: (await readLinks(client, key)).filter((link) => link.realm !== realm),
  }));
  return changed?.stamp;
}
