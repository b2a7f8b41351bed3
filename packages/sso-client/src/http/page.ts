// The one plain page that the SDK shows itself.
import type { Reply } from './reply.js';

const STYLE =
  ':root{color-scheme:light dark;font:1rem/1.5 system-ui,sans-serif}' +
  'main{max-width:32rem;margin:18vh auto 0;padding:0 1.5rem;overflow-wrap:anywhere}h1{font-size:1.5rem}';

interface PageContent {
  readonly language: string;
  readonly title: string;
  readonly message: string;
  /** In English, under a message in another language. */
  readonly detail?: string | undefined;
  readonly links: readonly PageLink[];
}

interface PageLink {
  readonly text: string;
  readonly url: string;
  readonly opensTab?: boolean;
}

export function page(status: number, { language, title, message, detail, links }: PageContent): Reply {
  const body = `<!doctype html>
<html lang="${language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
<main>
<h1>${escapeHtml(title)}</h1>
<p>${escapeHtml(message)}</p>${detail === undefined ? '' : `\n<p lang="en">${escapeHtml(detail)}</p>`}
${links.map(linkHtml).join('\n')}
</main>
</html>
`;
  const headers = {
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'",
    // The address of a failed callback holds a ticket.
    'referrer-policy': 'no-referrer',
  };
  return { status, headers, body };
}

function linkHtml({ text, url, opensTab }: PageLink): string {
  return `<p><a href="${escapeHtml(url)}"${opensTab ? ' target="_blank"' : ''}>${escapeHtml(text)}</a></p>`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
