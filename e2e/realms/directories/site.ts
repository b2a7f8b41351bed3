// The built server in front of one directory, with one app.
import {
  createBrowser,
  type RecordingApp,
  type SsoServer,
  startRecordingApp,
  startServer,
} from '@hallpass/test-rig';
import { type Directory, SECRET } from './kinds.js';

export interface DirectorySite {
  directory: Directory;
  server: SsoServer;
  app: RecordingApp;
}

type Browser = ReturnType<typeof createBrowser>;
export type Page = Awaited<ReturnType<Browser['fetch']>>;

export async function startSite(directory: Directory, more: object = {}): Promise<DirectorySite> {
  const app = await startRecordingApp();
  const server = await startServer({
    settings: { realms: [{ ...directory.realm, watchEvery: '1s', loginAttributes: ['mail'], ...more }] },
    apply: { services: { app: { url: app.url, release: ['roles'] } } },
  });
  return { directory, server, app };
}

export async function signIn(
  { server, app }: DirectorySite,
  username: string,
  password: string = SECRET,
): Promise<{ browser: Browser; page: Page; hop(): Promise<Page> }> {
  const browser = createBrowser({ follow: false });
  const hop = (): Promise<Page> => browser.fetch(`${server.url}/login?service=${app.url}/`);
  return { browser, hop, page: await browser.submit(await hop(), { username, password }) };
}

export function ticketOf({ location }: Page): string | undefined {
  return (location && new URL(location).searchParams.get('ticket')) || undefined;
}

export function textOf(page: Page, selector: string): string | undefined {
  return page.html.querySelector(selector)?.text;
}
