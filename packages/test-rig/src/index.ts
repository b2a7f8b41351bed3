// Everything that tests share. README.md describes each function.
export * from './browser.js';
export * from './certificates.js';
export * from './child.js';
export type { DirectoryServer } from './directory-server.js';
export * from './dirsrv.js';
export * from './fake-clock.js';
export * from './mariadb.js';
export * from './ports.js';
export * from './postgres.js';
export * from './programs.js';
export * from './recording-app.js';
export * from './redis.js';
export * from './redis-cluster.js';
export * from './samba.js';
export * from './scratch.js';
export * from './slapd.js';
export * from './sso-server.js';
export * from './wait.js';
