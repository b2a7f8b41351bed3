// The Markdown pages that users read, taken apart.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Slugger from 'github-slugger';
import { marked } from 'marked';

export const ROOT = join(import.meta.dirname, '../..');

const FOLDERS = [
  '.',
  'docs',
  'docs/guides',
  'docs/reference',
  'packages/sso-server',
  'packages/sso-client',
  'packages/sso-client/examples',
];

const plainText = ({ tokens, text }) => tokens?.map(plainText).join('') ?? text ?? '';

export function parsePage(path, source = readFileSync(join(ROOT, path), 'utf8')) {
  const tokens = [];
  marked.walkTokens(marked.lexer(source), (token) => void tokens.push(token));
  const ofType = (...types) => tokens.filter(({ type }) => types.includes(type));
  const slugger = new Slugger();
  return {
    path,
    source,
    blocks: (...languages) =>
      ofType('code').flatMap(({ lang = '', text }) => (languages.includes(lang) ? [text] : [])),
    spans: ofType('codespan').map(({ text }) => text),
    anchors: ofType('heading').map((heading) => slugger.slug(plainText(heading))),
    links: [
      ...ofType('link', 'image').map(({ href }) => href),
      ...ofType('html').flatMap(({ text }) => text.match(/(?<=\b(?:href|src|srcset)=")[^"]+/g) ?? []),
    ],
  };
}

export const PAGES = FOLDERS.flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => parsePage(join(folder, name))),
);
