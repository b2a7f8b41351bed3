// Loaded into each service of the demo, so that it stops even when the demo is killed outright.
if (process.channel) {
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel.unref();
}
