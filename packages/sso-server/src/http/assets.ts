// The files in public/ and the organisation's logos and styles, held in memory. Their URLs change with their content.
import { hash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Context } from 'koa';
import { decodeText } from '../system/files/read-text.js';
import { packageFile } from '../system/package-file.js';
import type { Organisation } from '../system/settings/organisation-settings.js';
import { readSettingFile } from '../system/settings/setting-files.js';
import { paletteCss } from './palette.js';
import { RequestError } from './request-error.js';

export interface Assets {
  logoUrl: string;
  darkLogoUrl: string | undefined;
  /** The names of the organisation's stylesheets, which go after all others. */
  ownStyles: string[];
  urlOf(name: string): string;
  serve(ctx: Context, name: string): void;
}

const PUBLIC = packageFile('public/');

export async function loadAssets(
  basePath: string,
  { logo, darkLogo, colour, css }: Organisation,
): Promise<Assets> {
  const files = new Map<string, { content: Buffer; version: string }>();
  const add = (name: string, content: Buffer): string => {
    files.set(name, { content, version: hash('sha256', content).slice(0, 12) });
    return name;
  };
  for (const name of await readdir(PUBLIC)) add(name, await readFile(new URL(name, PUBLIC)));
  const addImage = async (name: string, setting: string, path: string): Promise<string> =>
    add(`${name}${extname(path).toLowerCase()}`, await readSettingFile(setting, path));
  const logoName = logo
    ? await addImage('logo', 'organisation.logo (SSO_ORGANISATION_LOGO)', logo)
    : 'hallpass.svg';
  const darkLogoName =
    darkLogo && (await addImage('dark-logo', 'organisation.darkLogo (SSO_ORGANISATION_DARK_LOGO)', darkLogo));
  const ownStyles: string[] = [];
  if (colour) ownStyles.push(add('colour.css', Buffer.from(paletteCss(colour))));
  if (css) {
    const bytes = await readSettingFile('organisation.css (SSO_ORGANISATION_CSS)', css);
    ownStyles.push(add('organisation.css', Buffer.from(await decodeText(bytes, css, { flag: null }))));
  }

  const urlOf = (name: string): string => `${basePath}/assets/${name}?v=${files.get(name)?.version}`;
  return {
    logoUrl: urlOf(logoName),
    darkLogoUrl: darkLogoName && urlOf(darkLogoName),
    ownStyles,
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
