// Reads the server's single logout message (§2.3.3, Appendix C).
import { onlyChild, readXml } from './xml.js';

/** `body` is a form with the field `logoutRequest`, or the XML itself. */
export async function ticketInLogoutMessage(body: string): Promise<string | undefined> {
  const xml = body.trimStart().startsWith('<') ? body : new URLSearchParams(body).get('logoutRequest');
  const root = await readXml(xml ?? '');
  if (root?.name !== 'LogoutRequest') return undefined;
  return onlyChild(root, 'SessionIndex')?.text.trim() || undefined;
}
