// What each test suite runs, and the system packages that it needs.
import { existsSync, readdirSync } from 'node:fs';
import { findChromium, onPath } from './programs.js';

/** @typedef {import('./system-packages.js').Need} Need */

/**
 * @param {string} name The Debian package.
 * @param {string} command A program that shows, on any system, that it is there.
 * @returns {Need}
 */
function program(name, command = name) {
  return { package: name, isPresent: () => onPath(command) !== undefined };
}

/**
 * @param {string} names Packages that the tests use at Debian's own paths.
 * @returns {Need[]}
 */
function debian(names) {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => ({ package: name }));
}

/** @returns {boolean} */
function hasPostgres() {
  const home = '/usr/lib/postgresql';
  const versions = existsSync(home) ? readdirSync(home) : [];
  return (
    onPath('initdb') !== undefined || versions.some((version) => existsSync(`${home}/${version}/bin/initdb`))
  );
}

const openssl = program('openssl');
const redis = program('redis-server');
const procps = program('procps', 'pgrep');
const nginx = program('nginx-light', 'nginx');
const tinyproxy = program('tinyproxy-bin', 'tinyproxy');
const postgres = { package: 'postgresql', isPresent: hasPostgres };
const chromium = { package: 'chromium', isPresent: () => findChromium() !== undefined };

const OPENLDAP = [program('slapd'), program('ldap-utils', 'ldapsearch')];
const IN_BROWSER = [chromium, openssl, procps, redis, postgres, nginx, ...OPENLDAP];
const OIDC_CLIENTS = debian('libapache2-mod-auth-openidc python3-authlib python3-flask python3-requests');
const CAS_CLIENTS = debian('apache2-bin libapache2-mod-auth-cas php-cas php-cli php-curl php-xml');
const SAML_PEERS = debian(`
  libapache2-mod-shib shibboleth-sp-utils libapache2-mod-auth-mellon xmlsec1 libxml2-utils opensaml-schemas xmltooling-schemas`);
const DIRECTORIES = debian(`
  slapd ldap-utils mariadb-server 389-ds-base libnss3-tools
  samba samba-ad-provision samba-dsdb-modules samba-vfs-modules python3-samba`);

/** django-cas-server and LemonLDAP::NG, as e2e/peers starts them. */
export const CAS_SERVERS = [
  nginx,
  redis,
  ...debian(`
    python3-django-cas-server gunicorn
    liblemonldap-ng-portal-perl uwsgi-core uwsgi-plugin-psgi libapache-session-browseable-perl libredis-perl
    libredis-fast-perl libmouse-perl libjson-xs-perl libxml-libxml-perl libstring-random-perl libio-string-perl
    libgd-securityimage-perl libunicode-string-perl libmime-tools-perl libimage-magick-perl libxml-simple-perl
    libcrypt-openssl-rsa-perl libcrypt-openssl-bignum-perl libcrypt-openssl-x509-perl`),
];

/**
 * `runsInPart`: a test that lacks a package skips itself, and the others still run.
 * `node`: the release of Node.js to run on, in place of the one that is installed.
 * @type {Record<string, { needs: Need[], node?: string, vitest?: string[], playwright?: string[], runsInPart?: boolean }>}
 */
export const SUITES = {
  main: {
    needs: [openssl, procps, redis, postgres, nginx, tinyproxy, ...OPENLDAP],
    vitest: ['--exclude=e2e/**', '--maxWorkers=100%', '--no-isolate'],
    runsInPart: true,
  },
  node24: {
    needs: [openssl, procps, redis, postgres, nginx, tinyproxy, ...OPENLDAP],
    node: '24.23.0',
    vitest: ['--exclude=e2e/**', '--exclude=scripts/**', '--maxWorkers=100%', '--no-isolate'],
  },
  browser: { needs: IN_BROWSER, playwright: ['--grep-invert=axe'] },
  axe: { needs: IN_BROWSER, playwright: ['--grep=axe'] },
  interop: {
    needs: [
      chromium,
      openssl,
      procps,
      postgres,
      program('caddy'),
      ...CAS_CLIENTS,
      ...OIDC_CLIENTS,
      ...CAS_SERVERS,
      ...SAML_PEERS,
      ...DIRECTORIES,
    ],
    vitest: ['e2e/interop/', 'e2e/realms/'],
  },
  faults: {
    needs: [
      openssl,
      procps,
      redis,
      program('redis-sentinel'),
      postgres,
      program('pgbouncer'),
      nginx,
      program('docker-compose'),
    ],
    vitest: ['e2e/faults/', '--no-file-parallelism'],
  },
  install: {
    needs: [program('git'), program('curl'), openssl, nginx, program('systemd', 'systemd-analyze')],
    vitest: ['e2e/docs/', 'e2e/install/', '--no-file-parallelism'],
  },
};
