// `sso-server serve`: runs the server until it is told to stop.

import { Command } from 'commander';
import { startServer } from '../server.js';
import { loadSettings } from '../system/settings/load.js';
import { markOutsideStores } from '../system/settings/outside-stores.js';
import { openServerLog } from './server-log.js';
import { spareMemoryOnceLarge } from './spare-memory.js';

export function serveCommand(): Command {
  return new Command('serve')
    .summary('run the server')
    .description(
      'Run the server until SIGINT or SIGTERM. It migrates its database first, and logs JSON lines to standard output. SIGHUP reloads the TLS certificate.',
    )
    .action(serve);
}

async function serve(): Promise<void> {
  const stopSignal = new Promise<string>((resolve) =>
    process.once('SIGINT', resolve).once('SIGTERM', resolve),
  );
  spareMemoryOnceLarge();
  const answerHangUps = holdHangUps();
  // The logger needs the settings, so warnings about them wait for it.
  const warnings: string[] = [];
  const settings = await loadSettings(process.env, (warning) => warnings.push(warning));
  const { url, listen, logLevel } = settings;
  const { logger, droppedLines, drain } = openServerLog(logLevel);
  process.on('uncaughtExceptionMonitor', (error) => logger.fatal({ err: error }, 'the server crashed'));
  for (const warning of warnings) logger.warn(warning);

  try {
    const server = await startServer(settings, { logger, droppedLogLines: droppedLines, onShutdownFailure });
    try {
      markOutsideStores(settings, (warning) => logger.warn(warning));
      logger.info({ url, ...listen }, 'ready');
      answerHangUps(server.reloadCertificate);
      // Loaded only now, so that it does not delay the start.
      const { logFaults } = await import('./doctor/log-faults.js');
      await logFaults(server.site, process.env);
      logger.info({ signal: await stopSignal }, 'stopping');
    } finally {
      await server.stop();
    }
    logger.info('stopped');
  } finally {
    await drain();
  }
}

function onShutdownFailure(): void {
  process.exitCode = 1;
}

/** Keeps each SIGHUP until there is an answer to it, and then answers one at a time. `answer` must not reject. */
function holdHangUps(): (answer: () => Promise<void>) => void {
  let begin: (answer: () => Promise<void>) => void;
  let turn = new Promise<() => Promise<void>>((resolve) => {
    begin = resolve;
  });
  process.on('SIGHUP', (): void => {
    turn = turn.then((answer) => answer().then(() => answer));
  });
  return (answer): void => begin(answer);
}
