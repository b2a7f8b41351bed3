import { expect, it } from 'vitest';
import { parseRedisUrl } from './url.js';

it.each([
  ['redis://cache', { host: 'cache', port: 6379, db: 0, tls: undefined }],
  [
    'redis://me:p%40ss%2F@[::1]:7000/3 ',
    { host: '::1', port: 7000, db: 3, username: 'me', password: 'p@ss/' },
  ],
  ['rediss://:a@b@cache.test/', { password: 'a@b', tls: { servername: 'cache.test' } }],
  [
    'rediss+sentinel://:pw@a:1,b/main/2?sentinelPassword=x+y',
    {
      name: 'main',
      db: 2,
      password: 'pw',
      sentinelPassword: 'x+y',
      enableTLSForSentinelMode: true,
      sentinels: [
        { host: 'a', port: 1 },
        { host: 'b', port: 26379 },
      ],
    },
  ],
])('reads %s', (url, options) => {
  expect(parseRedisUrl({ url })).toMatchObject({ options, minReplicas: 0 });
});

it.each([
  ['redis://', 'cannot be read'],
  ['redis://:hunter2#@cache', 'cannot be read'],
  ['redis://:hunter2/@cache', 'database number'],
  ['redis://:hunter2%@cache', 'starts no escape'],
  ['redis://:hunter2@cache:99999', 'host or port'],
  ['redis://:hunter2@a:1,b:2', 'needs Sentinel'],
  ['redis+sentinel://:hunter2@a:1,b:2', 'names no Sentinel master'],
  ['redis+cluster://:hunter2@a:1,b:2/3', 'does not take'],
  ['redis+cluster://:hunter2@a:1,', 'host or port'],
  ['redis://cache?password=hunter2', 'takes only'],
  ['redis://cache?minReplicas=one', 'takes only'],
])('refuses %s without repeating the password', (url, problem) => {
  expect(() => parseRedisUrl({ url })).toThrow(problem);
  expect(() => parseRedisUrl({ url })).not.toThrow('hunter2');
});

it('reads the nodes of a Redis Cluster', () => {
  expect(parseRedisUrl({ url: 'rediss+cluster://me:pw@a,[::1]:7001?minReplicas=1', ca: 'PEM' })).toEqual({
    options: { username: 'me', password: 'pw', db: 0, tls: { ca: 'PEM' } },
    seeds: [
      { host: 'a', port: 6379 },
      { host: '::1', port: 7001 },
    ],
    minReplicas: 1,
  });
});

it('refuses a CA without TLS', () => {
  expect(() => parseRedisUrl({ url: 'redis://cache', ca: 'PEM' })).toThrow('does not use TLS');
});
