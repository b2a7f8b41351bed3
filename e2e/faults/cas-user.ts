// A person and their app, speaking CAS to a server.
import { createBrowser, type Page } from '@hallpass/test-rig';

export const PASSWORD = 'a long first password';

export const ticketIn = (page: Page) => /[?&]ticket=([^&]+)/.exec(page.location ?? '')?.[1];
export const isAccepted = (page: Page) => page.body.includes('<cas:authenticationSuccess>');

export function casUser(serverUrl: string, service: string, username = 'alice') {
  const browser = createBrowser({ follow: false });
  const query = `service=${encodeURIComponent(service)}`;
  const login = (headers?: Record<string, string>) =>
    browser.fetch(`${serverUrl}/login?${query}`, { headers });
  const submit = (form: Page) => browser.submit(form, { username, password: PASSWORD });
  const validate = (ticket: string) =>
    createBrowser().fetch(`${serverUrl}/p3/serviceValidate?${query}&ticket=${ticket}`);

  /** Enters the app, typing the password only if that is expected. */
  async function enter({ withPassword = false } = {}) {
    const page = withPassword ? await submit(await login()) : await login();
    const ticket = ticketIn(page);
    const answer = ticket === undefined ? page : await validate(ticket);
    if (!isAccepted(answer))
      throw new Error(`${username} did not get in (${answer.status}):\n${answer.body}`);
    return { ticket: ticket as string, answer: answer.body };
  }

  return {
    login,
    submit,
    validate,
    enter,
    logout: () => browser.fetch(`${serverUrl}/logout`),
    cookie: () => browser.jar.getCookieStringSync(`${serverUrl}/login`),
  };
}
