// A running server: the composition root, the background jobs and the HTTP listener.
import type { Logger } from 'pino';
import { ADMIN_AREAS } from './admin/areas.js';
import { POLL_INTERVAL } from './directory/changes/feed.js';
import { readRealmNames, updateSearchTexts } from './directory/records/search-texts.js';
import { type HallpassOptions, openHallpass } from './hallpass.js';
import { createApp } from './http/app.js';
import type { Area } from './http/areas.js';
import { certificateReloader } from './http/certificate-reload.js';
import { listen } from './http/listen.js';
import { createSite, type Site } from './http/site.js';
import { passkey } from './methods/passkey/passkey.js';
import { password } from './methods/password/password.js';
import { totp } from './methods/totp/totp.js';
import { createUpstream } from './methods/upstream/upstream.js';
import { PORTAL_AREAS } from './portal/areas.js';
import type { Portal } from './portal/portal.js';
import { cas } from './protocols/cas/cas.js';
import { forwardAuth } from './protocols/forward-auth/forward-auth.js';
import { oidc } from './protocols/oidc/oidc.js';
import { createSaml } from './protocols/saml/saml.js';
import { startLogoutDelivery } from './sessions/logout/delivery.js';
import { startExpiry } from './sessions/logout/expiry.js';
import { startRetention } from './sessions/retention.js';
import { startRevocation } from './sessions/revocation/worker.js';
import { lockDataFolder } from './stores/sessions/folder-lock.js';
import { HOUR, SECOND } from './system/clock.js';
import { type RepeatingJob, repeat } from './system/repeat.js';
import { readTls } from './system/settings/setting-files.js';
import { type Settings, usesDataFolder } from './system/settings/settings.js';
import { createShutdown } from './system/shutdown.js';

type Features = Pick<Portal, 'protocols' | 'methods'>;

/** The one list of them. */
export const FEATURES: Features = {
  protocols: [cas, oidc, createSaml(), forwardAuth],
  methods: [password, createUpstream(), totp, passkey],
};

export interface RunningServer {
  site: Portal;
  /** Reads the TLS files again. It logs what it did, and does not reject. */
  reloadCertificate(): Promise<void>;
  /** Finishes the requests under way, stops the jobs, and closes the stores. */
  stop(): Promise<void>;
}

export async function startServer(
  settings: Settings,
  options: HallpassOptions & { logger: Logger; features?: Features },
): Promise<RunningServer> {
  const tls = await readTls(settings);
  const shutdown = createShutdown(options.logger, options.onShutdownFailure);
  try {
    if (usesDataFolder(settings)) {
      const lock = lockDataFolder(settings.dataDir);
      shutdown.add(() => lock.release());
    }
    const hallpass = await openHallpass(settings, options);
    shutdown.add(() => hallpass.close());

    const { features = FEATURES } = options;
    const delivery = startLogoutDelivery({ ...hallpass, ...features, queue: hallpass.stores.logouts });
    shutdown.add(() => delivery.stop());
    const expiry = startExpiry({ ...hallpass, delivery });
    shutdown.add(() => expiry.stop());
    const site = { ...(await createSite(hallpass, delivery, expiry)), ...features };
    for (const job of startJobs(site)) {
      site.jobs.push(job);
      shutdown.add(() => job.stop());
    }

    const app = await createApp(site, areasOf(features));
    const listener = await listen(app.callback(), settings.listen, tls, site.logger);
    shutdown.add(() => listener.close());
    return { site, reloadCertificate: certificateReloader(site, listener, tls), stop: shutdown.run };
  } catch (error) {
    await shutdown.run();
    throw error;
  }
}

export function areasOf({ protocols, methods }: Features): Area<Portal>[] {
  return [...PORTAL_AREAS, ...[...protocols, ...methods].flatMap(({ areas }) => areas), ...ADMIN_AREAS];
}

function startJobs(site: Site): RepeatingJob[] {
  const { logger } = site;
  return [
    repeat('change feed', POLL_INTERVAL, logger, site.changes.catchUp),
    repeat('audit log', SECOND / 2, logger, site.audit.flush),
    startRetention(site),
    repeat('user search', HOUR, logger, async (stopping): Promise<void> => {
      await readRealmNames(site, stopping).finally(() => updateSearchTexts(site.database, stopping));
    }),
    ...startRevocation(site),
  ];
}
