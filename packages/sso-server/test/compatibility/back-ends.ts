// How each kind of installation is started empty, saved to a folder of fixtures, and loaded from one.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  findProgram,
  hasPostgres,
  runOrThrow,
  scratchDir,
  startPostgres,
  startRedis,
} from '@hallpass/test-rig';
import { Redis } from 'ioredis';
import Database from 'libsql';
import { HOUR } from '../../src/system/clock.js';
import { readJson } from './releases.js';

const DATABASES = ['hallpass.db', 'sessions.db'];

async function embedded() {
  const dataDir = scratchDir();
  const copy = (from, to) => {
    for (const name of [...DATABASES, 'secret.key']) copyFileSync(join(from, name), join(to, name));
  };
  return {
    settings: { dataDir },
    async save(folder) {
      for (const name of DATABASES) {
        const file = new Database(join(dataDir, name));
        file.exec('PRAGMA wal_checkpoint(TRUNCATE)');
        file.close();
      }
      copy(dataDir, folder);
    },
    load: async (folder) => copy(folder, dataDir),
    stop: async () => {},
  };
}

/** For each Redis type, the command that writes a key again. Unlike DUMP, any version of Redis reads these. */
const REWRITERS = {
  string: async (redis, key) => ['SET', key, await redis.get(key)],
  hash: async (redis, key) => ['HSET', key, ...Object.entries(await redis.hgetall(key)).flat()],
  list: async (redis, key) => ['RPUSH', key, ...(await redis.lrange(key, 0, -1))],
  set: async (redis, key) => ['SADD', key, ...(await redis.smembers(key))],
  zset: async (redis, key) => [
    'ZADD',
    key,
    ...(await redis.zrange(key, 0, -1, 'WITHSCORES')).flat().reverse(),
  ],
};

async function redisCommands(redis) {
  const commands = [];
  for (const key of (await redis.keys('*')).sort()) {
    commands.push(await REWRITERS[await redis.type(key)](redis, key));
    // Redis counts real time, which the test's clock does not hold still.
    const lifetime = await redis.pttl(key);
    if (lifetime > 0) commands.push(['PEXPIRE', key, Math.max(lifetime, HOUR)]);
  }
  return commands;
}

async function cluster() {
  const [postgres, redisServer] = await Promise.all([startPostgres(), startRedis()]);
  const redis = new Redis(redisServer.url);
  return {
    settings: {
      databaseUrl: postgres.url,
      redisUrl: redisServer.url,
      secretKey: 'this key seals only the compatibility fixtures',
    },
    async save(folder) {
      const dump = await runOrThrow('pg_dump', ['--inserts', '--no-owner', '--no-privileges', postgres.url]);
      // Comments go, and so do the psql commands and time limits that only some versions know.
      const sql = dump.replace(/^(--.*|\\\w+ .*|SET \w+_timeout .*|)\n/gm, '');
      writeFileSync(join(folder, 'postgresql.sql'), sql);
      const lines = (await redisCommands(redis)).map((command) => JSON.stringify(command));
      writeFileSync(join(folder, 'redis.json'), `[\n${lines.join(',\n')}\n]\n`);
    },
    async load(folder) {
      await postgres.sql(readFileSync(join(folder, 'postgresql.sql'), 'utf8'));
      for (const command of readJson(folder, 'redis.json')) await redis.call(...command);
    },
    async stop() {
      redis.disconnect();
      await Promise.all([postgres.stop(), redisServer.stop()]);
    },
  };
}

export const BACK_ENDS = [
  { name: 'embedded', start: embedded, isAvailable: true },
  { name: 'cluster', start: cluster, isAvailable: hasPostgres() && Boolean(findProgram('redis-server')) },
];
