// A server with an administrator, and short ways to work its console.
import { PASSWORD, startHallpass } from '../../support/hallpass.js';

export async function startConsole(document, options = {}) {
  const hallpass = await startHallpass({
    ...options,
    apply: {
      ...document,
      roles: { admin: { permissions: ['sso:*'] }, ...document.roles },
      users: { root: { password: PASSWORD, roles: ['admin'] }, ...document.users },
    },
  });

  async function signInAs(username) {
    const { browser } = await hallpass.signIn(username);
    const open = (path, query = {}) => browser.fetch(hallpass.at(`/admin${path}`, query), { follow: true });
    const submit = (page, fields = {}) => browser.submit(page, fields, { follow: true });
    const token = (await browser.fetch(hallpass.at('/login', { renew: 'true' }))).html
      .querySelector('[name=lt]')
      .getAttribute('value');
    return {
      browser,
      token,
      open,
      submit,
      follow: (page, link) => browser.fetch(new URL(link.getAttribute('href'), page.url).href),
      fill: async (path, query, fields = {}) => submit(await open(path, query), fields),
      /** With a good token, whether or not a page offers the button. */
      post: (path, query, fields = {}) =>
        browser.fetch(hallpass.at(`/admin${path}`, query), { form: { lt: token, ...fields }, follow: true }),
    };
  }

  async function stored(name) {
    const row = await hallpass.site.database.query((client) =>
      client.service.findUnique({ where: { name } }),
    );
    return row && JSON.parse(row.definition);
  }

  const account = (key) => hallpass.site.accounts.find(key);
  return { ...hallpass, signInAs, stored, account, root: await signInAs('root') };
}

export const texts = (page, selector) =>
  page.html.querySelectorAll(selector).map((element) => element.text.replace(/\s+/g, ' ').trim());

export const marked = (page) =>
  page.html.querySelectorAll('[aria-invalid=true]').map((control) => control.getAttribute('name'));
