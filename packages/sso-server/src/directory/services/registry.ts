// Finds the registered service for a URL: the longest matching `url`, then patterns in their order.
import { LRUCache } from 'lru-cache';
import type { Database } from '../../stores/database/database.js';
import type { ServiceDefinition } from './definition.js';
import { clientIdOf, type OidcClient } from './oidc-client.js';
import { compilePattern, matchesUrl, withMatchers } from './pattern.js';
import { shareRecentReleases } from './release.js';
import { laxReading, parseServiceUrl, type ServiceUrl, segmentsOf } from './service-url.js';

export interface Service extends ServiceDefinition {
  name: string;
}

export interface OidcService extends Service {
  oidc: OidcClient;
}

/** A URL that was asked for, and the service that it belongs to. */
export interface Target {
  service: Service;
  /** As the client wrote it. */
  url: string;
  /** False for a name such as `imap://mail.example.org`, which may be given tickets but never a browser. */
  isWeb: boolean;
}

export interface ServiceIndex {
  /** Finds disabled services too: their URLs must not fall through to a broader service. */
  match(url: string): Target | undefined;
  /** Like `match`, but undefined for a disabled service. */
  find(url: string): Target | undefined;
  byName(name: string): Service | undefined;
  /** Finds disabled services too. */
  byClientId(clientId: string): OidcService | undefined;
  all(): readonly Service[];
}

export interface Registry extends ServiceIndex {
  reload(): Promise<void>;
}

interface PathNode {
  service?: Service;
  children?: Map<string, PathNode>;
}

const RECENT_URL_BYTES = 2 ** 21;

function insert(root: PathNode, url: ServiceUrl, service: Service): void {
  let node = root;
  for (const step of [url.origin, ...segmentsOf(url)]) {
    node.children ??= new Map();
    const child = node.children.get(step) ?? {};
    node.children.set(step, child);
    node = child;
  }
  node.service ??= service;
}

function longestMatch(root: PathNode, url: ServiceUrl): { service?: Service; depth: number } {
  let found: { service?: Service; depth: number } = { depth: -1 };
  let node: PathNode | undefined = root;
  for (const [depth, step] of [url.origin, ...segmentsOf(url)].entries()) {
    node = node.children?.get(step);
    if (node === undefined) break;
    if (node.service) found = { service: node.service, depth };
  }
  return found;
}

export function indexServices(services: readonly Service[]): ServiceIndex {
  const root: PathNode = {};
  const laxRoot: PathNode = {};
  for (const service of services) {
    const url = service.url === undefined ? undefined : parseServiceUrl(service.url);
    if (url === undefined) continue;
    insert(root, url, service);
    insert(laxRoot, laxReading(url), service);
  }
  const names = new Map(services.map((service) => [service.name, service]));
  const clients = new Map(
    services
      .filter((service): service is OidcService => service.oidc !== undefined)
      .map((service) => [clientIdOf(service), service]),
  );
  const patterns = services.flatMap((service) =>
    service.pattern === undefined ? [] : [{ service, matches: compilePattern(service.pattern) }],
  );
  const recent = new LRUCache<string, Target>({
    maxSize: RECENT_URL_BYTES,
    sizeCalculation: (target): number => target.url.length + 200,
  });

  /** An app may serve `/ADMIN;x` as `/admin`. If read that way the URL is another service's, it is nobody's. */
  function serviceForUrl(url: ServiceUrl): Service | undefined {
    const lax = laxReading(url);
    const { service, depth } = longestMatch(root, url);
    if (longestMatch(laxRoot, lax).depth > depth) return undefined;
    if (service) return service;
    const readings = lax.path === url.path ? [url] : [url, lax];
    const first = patterns.find(({ matches }) => readings.some((reading) => matchesUrl(matches, reading)));
    return first && matchesUrl(first.matches, url) ? first.service : undefined;
  }

  function serviceForName(text: string): Service | undefined {
    if (/^https?:|[\s\p{Cc}\p{Cs}]|^$/iu.test(text)) return undefined;
    return patterns.find(({ matches }) => matches(text))?.service;
  }

  function match(text: string): Target | undefined {
    const known = recent.get(text);
    if (known) return known;
    const url = parseServiceUrl(text);
    const service = url ? serviceForUrl(url) : serviceForName(text);
    if (service === undefined) return undefined;
    // The URL is copied, since V8 keeps a whole request alive for as long as a slice of it is.
    const target = { service, url: Buffer.from(text).toString(), isWeb: url !== undefined };
    recent.set(target.url, target);
    return target;
  }

  return {
    match,
    find(text: string): Target | undefined {
      const target = match(text);
      return target?.service.disabled ? undefined : target;
    },
    byName: (name: string): Service | undefined => names.get(name),
    byClientId: (clientId: string): OidcService | undefined => clients.get(clientId),
    all: (): readonly Service[] => services,
  };
}

/** Empty until the first `reload`, which the change feed calls. */
export function createRegistry(database: Database): Registry {
  let index = indexServices([]);
  return {
    match: (url: string): Target | undefined => index.match(url),
    find: (url: string): Target | undefined => index.find(url),
    byName: (name: string): Service | undefined => index.byName(name),
    byClientId: (clientId: string): OidcService | undefined => index.byClientId(clientId),
    all: (): readonly Service[] => index.all(),
    async reload(): Promise<void> {
      const rows = await database.query((client) =>
        client.service.findMany({ orderBy: [{ position: 'asc' }, { name: 'asc' }] }),
      );
      const services = rows.map(
        ({ name, definition }): Service => ({ ...JSON.parse(definition, withMatchers), name }),
      );
      shareRecentReleases(services);
      index = indexServices(services);
    },
  };
}

export function titleOf(service: Service): string {
  return service.title ?? service.name;
}
