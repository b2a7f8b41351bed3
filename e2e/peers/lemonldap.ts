// LemonLDAP::NG from Debian as a CAS server: nginx, uWSGI, and sessions in files or Redis, over Unix sockets.
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Certificates,
  freePort,
  requireProgram,
  scratchDir,
  startDaemon,
  startRedis,
} from '@hallpass/test-rig';
import { startNginx } from './nginx.js';
import { originOf, type PeerServer, peerOf } from './peer.js';

const PORTAL = '/usr/share/lemonldap-ng/portal';
const ATTRIBUTES = { cn: 'cn', mail: 'mail', uid: 'uid' };

export interface LemonLdapOptions {
  /** The one registered service. */
  service: string;
  /** Also serves OpenID Connect, to this client. Its redirect URI is `service`, and the issuer is the origin. */
  oidcClient?: { id: string; secret: string };
  /** More of its own settings, which win over the others. */
  settings?: object;
  sessions?: 'file' | 'redis';
  /** An existing folder for session files. One on a tmpfs is faster than the default scratch folder. */
  sessionDir?: string;
  tls?: Certificates;
  workers?: number;
}

function storage(module: string, options: object): object {
  const all = { ...options, generateModule: 'Lemonldap::NG::Common::Apache::Session::Generate::SHA256' };
  return {
    globalStorage: module,
    globalStorageOptions: all,
    persistentStorage: module,
    persistentStorageOptions: all,
  };
}

function portalSettings(origin: string, service: string): object {
  return {
    cfgNum: 1,
    cfgVersion: '2.16.1',
    cfgAuthor: 'hallpass',
    cfgDate: 1,
    key: randomUUID(),
    portal: `${origin}/`,
    domain: '127.0.0.1',
    cookieName: 'lemonldap',
    securedCookie: Number(origin.startsWith('https:')),
    timeout: 72_000,
    authentication: 'Demo',
    userDB: 'Same',
    passwordDB: 'Null',
    registerDB: 'Null',
    demoExportedVars: ATTRIBUTES,
    exportedVars: {},
    groups: {},
    macros: {},
    whatToTrace: 'uid',
    localSessionStorage: '',
    localSessionStorageOptions: {},
    disablePersistentStorage: 1,
    loginHistoryEnabled: 0,
    notification: 0,
    locationRules: { '127.0.0.1': { default: 'accept' } },
    reloadUrls: {},
    applicationList: {},
    issuerDBCASActivation: 1,
    issuerDBCASPath: '^/cas/',
    issuerDBCASRule: 1,
    casAttr: 'uid',
    casAccessControlPolicy: 'error',
    casAppMetaDataOptions: { app: { casAppMetaDataOptionsService: service } },
    casAppMetaDataExportedVars: { app: ATTRIBUTES },
  };
}

function oidcSettings(origin: string, { service, oidcClient }: LemonLdapOptions): object {
  if (oidcClient === undefined) return {};
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return {
    issuerDBOpenIDConnectActivation: 1,
    issuerDBOpenIDConnectPath: '^/oauth2/',
    issuerDBOpenIDConnectRule: 1,
    oidcServiceMetaDataIssuer: origin,
    oidcServiceAllowAuthorizationCodeFlow: 1,
    oidcServicePrivateKeySig: privateKey.export({ type: 'pkcs1', format: 'pem' }),
    oidcServicePublicKeySig: publicKey.export({ type: 'spki', format: 'pem' }),
    oidcServiceKeyIdSig: 'only',
    oidcRPMetaDataOptions: {
      app: {
        oidcRPMetaDataOptionsClientID: oidcClient.id,
        oidcRPMetaDataOptionsClientSecret: oidcClient.secret,
        oidcRPMetaDataOptionsRedirectUris: service,
        oidcRPMetaDataOptionsIDTokenSignAlg: 'RS256',
        oidcRPMetaDataOptionsBypassConsent: 1,
        oidcRPMetaDataOptionsRequirePKCE: 1,
        oidcRPMetaDataOptionsIDTokenForceClaims: 1,
        oidcRPMetaDataOptionsIDTokenExpiration: 300,
        oidcRPMetaDataOptionsAccessTokenExpiration: 300,
      },
    },
    oidcRPMetaDataExportedVars: { app: { name: 'cn', email: 'mail', preferred_username: 'uid' } },
  };
}

function iniFile(dir: string): string {
  return `[all]
logLevel = warn
logger = Lemonldap::NG::Common::Logger::Std
userLogger = Lemonldap::NG::Common::Logger::Std
checkTime = 600
useSafeJail = 0
[configuration]
type = File
dirName = ${dir}
[portal]
staticPrefix = /static
templateDir = ${PORTAL}/templates
languages = en
`;
}

export async function startLemonLdap(options: LemonLdapOptions): Promise<PeerServer> {
  const { service, sessions = 'file', sessionDir = scratchDir(), tls, workers = 2 } = options;
  const dir = scratchDir();
  const [socket, redisSocket, ini] = [
    join(dir, 'app.sock'),
    join(dir, 'redis.sock'),
    join(dir, 'portal.ini'),
  ];
  const port = await freePort();
  const origin = originOf(port, tls);

  const redis = sessions === 'redis' ? [await startRedis({ args: ['--unixsocket', redisSocket] })] : [];
  const store =
    sessions === 'redis'
      ? storage('Apache::Session::Browseable::Redis', { sock: redisSocket, Index: '' })
      : storage('Apache::Session::File', { Directory: sessionDir, LockDirectory: sessionDir });
  writeFileSync(
    join(dir, 'lmConf-1.json'),
    JSON.stringify({
      ...portalSettings(origin, service),
      ...oidcSettings(origin, options),
      ...store,
      ...options.settings,
    }),
  );
  writeFileSync(ini, iniFile(dir));

  const flags =
    '--plugin psgi --master --die-on-term --need-app --disable-logging --buffer-size 32768 --chmod-socket=666';
  const args = ['--processes', `${workers}`, '--socket', socket, '--psgi', `${PORTAL}/htdocs/index.psgi`];
  // Node's pipes are sockets. uWSGI would take its standard input for one to listen on, and spin on it.
  const command = ['-c', 'exec "$@" </dev/null', 'sh', requireProgram('uwsgi'), ...flags.split(' '), ...args];
  // Requests wait at the socket while the portal loads.
  const uwsgi = await startDaemon('sh', command, {
    env: { LLNG_DEFAULTCONFFILE: ini },
    ready: () => existsSync(socket),
  });
  const nginx = await startNginx(
    port,
    tls,
    `location / { include /etc/nginx/uwsgi_params; uwsgi_param SCRIPT_NAME ""; uwsgi_modifier1 5; uwsgi_pass unix:${socket}; }`,
  );
  return { ...peerOf(`${origin}/cas`, [nginx, uwsgi, ...redis]), username: 'dwho', password: 'dwho' };
}
