// The one plain page that the SDK shows itself.
import type { Reply } from './reply.js';

const STYLE =
  ':root{color-scheme:light dark;font:1rem/1.5 system-ui,sans-serif}' +
  'main{max-width:32rem;margin:18vh auto 0;padding:0 1.5rem;overflow-wrap:anywhere}h1{font-size:1.5rem}';

export function page(
  status: number,
  title: string,
  message: string,
  link: { text: string; url: string },
): Reply {
  const body = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
<main>
<h1>${escapeHtml(title)}</h1>
<p>${escapeHtml(message)}</p>
<p><a href="${escapeHtml(link.url)}">${escapeHtml(link.text)}</a></p>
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

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
