// The roles, users and services of the demo, as a document for `sso-server apply`.
export const SAMPLE_USERS = {
  alice: {
    roles: ['editor', 'manager'],
    attributes: { displayName: 'Alice', mail: 'alice@example.test' },
  },
  bob: {
    roles: ['reader'],
    attributes: { displayName: 'Bob', mail: 'bob@example.test' },
  },
  admin: {
    roles: ['admin', 'reader'],
    attributes: { displayName: 'Administrator' },
  },
};

export function sampleDocument({ wikiUrl, ordersUrl, passwords }) {
  const users = Object.entries(SAMPLE_USERS).map(([name, user]) => [
    name,
    { ...user, password: passwords[name], disabled: false },
  ]);
  return {
    roles: {
      reader: { permissions: ['doc:read:welcome,permissions'] },
      editor: { permissions: ['doc:read,edit'] },
      manager: { permissions: [] },
      admin: { permissions: ['sso:*'] },
    },
    users: Object.fromEntries(users),
    services: {
      wiki: { title: 'Wiki', url: `${wikiUrl}/`, release: ['displayName', 'mail', 'roles', 'permissions'] },
      orders: { title: 'Orders', url: `${ordersUrl}/`, release: ['displayName', 'roles'] },
    },
  };
}

/** The service of the app that speaks OpenID Connect. */
export function notesService(url, secret) {
  return {
    title: 'Notes',
    release: ['displayName', 'mail', 'roles'],
    oidc: { secret, redirectUris: [`${url}/callback`], backchannelLogoutUri: `${url}/backchannel-logout` },
  };
}
