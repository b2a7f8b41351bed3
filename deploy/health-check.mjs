// The image's health check, since it has no curl: exits with 0 if the server in this container is ready.
// It reads the environment only. With a base path or TLS in a settings file, give the container a check of its own.
import { get as getHttp } from 'node:http';
import { get as getHttps } from 'node:https';

const { SSO_URL, SSO_LISTEN, SSO_TLS_CERT } = process.env;
const basePath = SSO_URL ? new URL(SSO_URL).pathname.replace(/\/$/, '') : '';
const port = SSO_LISTEN?.split(':').at(-1) || 8080;

// The certificate names the public host, not loopback, and nothing secret is sent.
const options = { host: '127.0.0.1', port, path: `${basePath}/readyz`, rejectUnauthorized: false };
(SSO_TLS_CERT ? getHttps : getHttp)(options, ({ statusCode }) => process.exit(statusCode === 200 ? 0 : 1));
