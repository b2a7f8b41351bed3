// The files in public/ and the organisation's logo, held in memory. Their URLs change with their content.
import { hash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Context } from 'koa';
import { packageFile } from '../system/package-file.js';
import { readSettingFile } from '../system/settings/setting-files.js';
import { RequestError } from './request-error.js';

export interface Assets {
  logoUrl: string;
  urlOf(name: string): string;
  serve(ctx: Context, name: string): void;
}

const PUBLIC = packageFile('public/');

export async function loadAssets(basePath: string, logo: string | undefined): Promise<Assets> {
  const files = new Map<string, { content: Buffer; version: string }>();
  const add = (name: string, content: Buffer): void => {
    files.set(name, { content, version: hash('sha256', content).slice(0, 12) });
  };
  for (const name of await readdir(PUBLIC)) add(name, await readFile(new URL(name, PUBLIC)));
  const logoName = logo === undefined ? 'hallpass.svg' : `logo${extname(logo).toLowerCase()}`;
  if (logo !== undefined)
    add(logoName, await readSettingFile('organisation.logo (SSO_ORGANISATION_LOGO)', logo));

  const urlOf = (name: string): string => `${basePath}/assets/${name}?v=${files.get(name)?.version}`;
  return {
    logoUrl: urlOf(logoName),
    urlOf,
    serve(ctx: Context, name: string): void {
      const file = files.get(name);
      if (file === undefined) throw new RequestError('not-found');
      // During a rolling upgrade a node may be asked for a version that it does not have, and that must not be cached.
      if (ctx.query.v === file.version) {
        ctx.set('Cache-Control', 'public, max-age=31536000, immutable');
        ctx.remove('Pragma');
        ctx.remove('Expires');
      }
      // An SVG that is opened directly must not run scripts on this origin.
      ctx.set('Content-Security-Policy', "default-src 'none'; style-src 'unsafe-inline'; sandbox");
      ctx.type = extname(name);
      ctx.body = file.content;
    },
  };
}
