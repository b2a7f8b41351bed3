# The example apps of docker-compose.yml and their roles, for `sso-server apply`. It holds no user.
roles:
  reader: { permissions: ["doc:read:welcome,permissions"] }
  editor: { permissions: ["doc:read,edit"] }
  manager: { permissions: [] }
services:
  wiki:
    title: Wiki
    url: http://127.0.0.1:3001/
    logoutUrl: http://wiki:3001/callback
    release: [displayName, mail, roles, permissions]
  orders:
    title: Orders
    url: http://127.0.0.1:3002/
    logoutUrl: http://orders:3002/callback
    release: [displayName, roles]
