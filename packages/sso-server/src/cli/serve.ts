// `sso-server serve`: runs the server until it is told to stop.
import { Command } from 'commander';
import { destination, pino, stdTimeFunctions } from 'pino';
import { loadSettings } from '../config/load.js';
import { markOutsideStores } from '../config/outside-stores.js';
import { startServer } from '../server.js';

export function serveCommand(): Command {
  return new Command('serve')
    .summary('run the server')
    .description(
      'Run the server until SIGINT or SIGTERM. It migrates its database first, and logs JSON lines to standard output.',
    )
    .action(serve);
}

async function serve(): Promise<void> {
  const stopSignal = new Promise<string>((resolve) =>
    process.once('SIGINT', resolve).once('SIGTERM', resolve),
  );
  // The logger needs the settings, so warnings about them wait for it.
  const warnings: string[] = [];
  const settings = await loadSettings(process.env, (warning) => warnings.push(warning));
  const { url, listen, logLevel } = settings;
  const logger = pino(
    {
      level: logLevel,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level): object => ({ level }) },
    },
    destination({ sync: true }),
  );
  for (const warning of warnings) logger.warn(warning);

  const server = await startServer(settings, { logger });
  markOutsideStores(settings, (warning) => logger.warn(warning));
  logger.info({ url, ...listen }, 'ready');
  // These checks come with the doctor's code, which is loaded only now so that it does not delay the start.
  const { logFaults } = await import('../doctor/examine.js');
  await logFaults(server.site, process.env);

  logger.info({ signal: await stopSignal }, 'stopping');
  await server.stop();
  logger.info('stopped');
}
