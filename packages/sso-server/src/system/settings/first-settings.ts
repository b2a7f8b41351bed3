// The settings file that `sso-server init` writes.

/** `url` is https://, or http:// on loopback for a trial, where the server answers with no proxy in front. */
export function firstSettings(url: string, dataDir: string): string {
  const { protocol, hostname, port } = new URL(url);
  const isTrial = protocol === 'http:';
  const trialHost = hostname.endsWith('localhost') ? '127.0.0.1' : hostname;
  const listen = isTrial ? `${trialHost}:${port || 80}` : '127.0.0.1:8080';
  return `# Hallpass's settings. The server and every command find this file through SSO_CONFIG.
# To use a setting that is commented out, remove the "#" before it. Restart the server after a change.
# A variable such as SSO_URL wins over this file. The manual's page "Configuration" lists every setting.

# The address that people and apps use. It may have a path, such as /cas.
url: ${url}

# Where the server listens. On this address, only programs on this machine can reach it.
listen: ${JSON.stringify(listen)}

# The proxies whose X-Forwarded-For header is believed. Each must set that header itself.
trustedProxies: [${isTrial ? '' : '127.0.0.1'}]

# To serve HTTPS with no proxy, set these, listen on 0.0.0.0:443, and empty trustedProxies.
# After a renewal, send the server SIGHUP.
#tls:
#  cert: /etc/ssl/hallpass/fullchain.pem
#  key: /etc/ssl/hallpass/key.pem

# Users, sessions and keys are kept here. Use a local disk, and back it up with "sso-server backup".
dataDir: ${JSON.stringify(dataDir)}

# The name that every page shows.
organisation:
  name: Hallpass

sessions:
  # After this long without use, a person must sign in again to enter another app.
  idleTimeout: 2h
  # This long after sign-in the session ends, and its apps are told.
  absoluteTimeout: 12h
  # Offers "Remember me", which keeps a browser signed in for 30 days. Leave it off if people share computers.
  rememberMe: false

# With true, anyone who can reach the server can make an account.
registration: false

audit:
  # How long the record of sign-ins and changes is kept.
  retention: 90d

# To sign in the people of a directory, list it after the built-in database. See the manual's page "Realms".
# With "administers: false", no group of the directory gives rights in Hallpass itself.
#realms:
#  - type: database
#  - type: ldap
#    url: ldaps://ldap.example.org
#    userBase: ou=people,dc=example,dc=org
#    administers: false

# With a mail server, people can reset a forgotten password.
#mail:
#  url: smtp://USER:PASSWORD@mail.example.org:587
#  from: sso@example.org

# The server calls apps to tell them of a logout. Name your own CA if their certificates come from it.
#outboundCa: /etc/ssl/hallpass/private-ca.pem

# If those calls must go through a proxy, name it, and the hosts that are reached without it.
#outboundProxy:
#  url: http://proxy.example.org:3128
#  except: [localhost, 127.0.0.1, example.org]

# To open /metrics to Prometheus, give a token. Make one with "openssl rand -hex 32".
#metricsToken:
`;
}
