// What both example apps read from the environment. README.md lists the variables.
import { readFileSync } from 'node:fs';
import { redisStore } from '@hallpass/sso-client';

const { env } = process;

if (!env.SSO_URL || !env.APP_URL) {
  console.error('Set SSO_URL and APP_URL, or run `pnpm start` at the root of the repository.');
  process.exit(1);
}

async function connectStore(url) {
  const { Redis } = await import('ioredis');
  return redisStore(new Redis(url));
}

export const ssoOptions = {
  serverUrl: env.SSO_URL,
  appUrl: env.APP_URL,
  backChannelUrl: env.SSO_BACK_CHANNEL_URL || undefined,
  ca: env.SSO_CA_FILE ? readFileSync(env.SSO_CA_FILE) : undefined,
  allowInsecureHttp: env.ALLOW_INSECURE_HTTP === 'true',
  store: env.APP_REDIS_URL ? await connectStore(env.APP_REDIS_URL) : undefined,
};

export const links = {
  server: env.SSO_URL.replace(/\/$/, ''),
  app: env.APP_URL,
  otherApp: env.OTHER_APP_URL,
};

/** Port and host, as `listen` takes them. */
export const address = [Number(env.PORT || new URL(env.APP_URL).port || 3000), env.HOST ?? '127.0.0.1'];
