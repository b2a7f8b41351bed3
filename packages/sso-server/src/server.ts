// A running server: the composition root, the background jobs and the HTTP listener.
import type { Logger } from 'pino';
import { POLL_INTERVAL } from './changes/feed.js';
import { SECOND } from './clock.js';
import { readTls } from './config/setting-files.js';
import { type Settings, usesDataFolder } from './config/settings.js';
import { type HallpassOptions, openHallpass } from './hallpass.js';
import { createApp } from './http/app.js';
import { certificateReloader } from './http/certificate-reload.js';
import { listen } from './http/listen.js';
import { createSite, type Site } from './http/site.js';
import { startLogoutDelivery } from './logout/delivery.js';
import { startExpiry } from './logout/expiry.js';
import { type Job, repeat } from './repeat.js';
import { startRetention } from './retention.js';
import { startRevocation } from './revocation/worker.js';
import { lockDataFolder } from './sessions/folder-lock.js';
import { createShutdown } from './shutdown.js';

export interface RunningServer {
  site: Site;
  /** Reads the TLS files again. It logs what it did, and does not reject. */
  reloadCertificate(): Promise<void>;
  /** Finishes the requests under way, stops the jobs, and closes the stores. */
  stop(): Promise<void>;
}

export async function startServer(
  settings: Settings,
  options: HallpassOptions & { logger: Logger },
): Promise<RunningServer> {
  const tls = await readTls(settings);
  const shutdown = createShutdown(options.logger);
  try {
    if (usesDataFolder(settings)) {
      const lock = lockDataFolder(settings.dataDir);
      shutdown.add(() => lock.release());
    }
    const hallpass = await openHallpass(settings, options);
    shutdown.add(() => hallpass.close());

    const delivery = startLogoutDelivery({ ...hallpass, queue: hallpass.stores.logouts });
    shutdown.add(() => delivery.stop());
    const expiry = startExpiry({ ...hallpass, delivery });
    shutdown.add(() => expiry.stop());
    const site = await createSite(hallpass, delivery, expiry);
    for (const job of startJobs(site)) shutdown.add(() => job.stop());

    const listener = await listen((await createApp(site)).callback(), settings.listen, tls, site.logger);
    shutdown.add(() => listener.close());
    return { site, reloadCertificate: certificateReloader(site, listener, tls), stop: shutdown.run };
  } catch (error) {
    await shutdown.run();
    throw error;
  }
}

function startJobs(site: Site): Job[] {
  const { logger } = site;
  return [
    repeat('change feed', POLL_INTERVAL, logger, site.changes.catchUp),
    repeat('audit log', SECOND / 2, logger, site.audit.flush),
    startRetention(site),
    ...startRevocation(site),
  ];
}
