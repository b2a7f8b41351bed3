// One HTTP response as a browser would hold it, and the forms in it.
import { type HTMLElement, parse } from 'node-html-parser';

export interface Page {
  /** Where the last request went. */
  url: string;
  status: number;
  headers: Headers;
  body: string;
  /** The absolute target, when the response is a redirect. */
  location: string | undefined;
  /** Every URL requested on the way here, this one last. */
  trail: string[];
  /** The body as HTML: `page.html.querySelector('[role=alert]')?.text`. */
  readonly html: HTMLElement;
}

export interface Form {
  method: string;
  action: string;
  /** What a browser would send if nothing were typed. */
  fields: URLSearchParams;
}

export function toPage(response: Omit<Page, 'html' | 'location'>): Page {
  const target = response.status >= 300 && response.status < 400 ? response.headers.get('location') : null;
  const page = { ...response, location: target === null ? undefined : new URL(target, response.url).href };
  return Object.defineProperty(page, 'html', { get: () => parse(response.body) }) as Page;
}

/** The form that `selector` names, or else the first that has a control for each of `names`. */
export function findForm(page: Page, names: string[] = [], selector?: string): Form {
  const forms = page.html.querySelectorAll(selector ?? 'form');
  const hasNames = (form: HTMLElement): boolean =>
    names.every((name) => form.querySelector(`[name="${name}"]`));
  const form = forms.find(hasNames) ?? forms[0];
  if (!form) throw new Error(`No form at ${page.url} (status ${page.status}):\n${page.body}`);

  const fields = new URLSearchParams();
  for (const control of form.querySelectorAll('input[name], textarea[name], select[name]')) {
    for (const value of valuesOf(control)) fields.append(String(control.getAttribute('name')), value);
  }
  return {
    method: (form.getAttribute('method') ?? 'GET').toUpperCase(),
    action: new URL(form.getAttribute('action') ?? '', page.url).href,
    fields,
  };
}

function valuesOf(control: HTMLElement): string[] {
  if (control.hasAttribute('disabled')) return [];
  if (control.tagName === 'TEXTAREA') return [control.text];
  if (control.tagName === 'SELECT') {
    const selected = control.querySelectorAll('option[selected]');
    const fallback = control.hasAttribute('multiple') ? [] : control.querySelectorAll('option').slice(0, 1);
    return (selected.length > 0 ? selected : fallback).map(
      (option) => option.getAttribute('value') ?? option.text,
    );
  }
  const type = control.getAttribute('type')?.toLowerCase();
  const value = control.getAttribute('value');
  if (type === 'checkbox' || type === 'radio') return control.hasAttribute('checked') ? [value ?? 'on'] : [];
  return type === 'submit' || type === 'button' || type === 'file' ? [] : [value ?? ''];
}
