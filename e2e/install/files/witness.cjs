// Preloaded into every Node process of an install: notes the package whose script it is, and each host that it dials.
const { appendFileSync } = require('node:fs');
const { Socket } = require('node:net');

const { WITNESS_FILE, npm_lifecycle_event: event, npm_package_name: name } = process.env;
const note = (entry) => appendFileSync(WITNESS_FILE, `${JSON.stringify(entry)}\n`);

if (/^((pre|post)?install|prepare)$/.test(event ?? '')) note({ script: `${name} ${event}` });

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  if (first?.port !== undefined) note({ host: first.host ?? 'localhost' });
  else if (typeof first === 'number') note({ host: typeof second === 'string' ? second : 'localhost' });
  return connect.apply(this, args);
};
