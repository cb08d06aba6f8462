// Some tools ask the npm registry for their newest version, and have no setting against that.
const net = require('node:net');

const { connect } = net.Socket.prototype;
net.Socket.prototype.connect = function (...given) {
  const [first, second] = given.flat();
  const host = typeof first === 'object' ? (first.path ? undefined : first.host) : typeof second === 'string' && second;
  if (!host || /^(localhost|127\.0\.0\.1|::1)$/.test(host)) return connect.apply(this, given);
  process.nextTick(() => this.destroy(new Error('These checks stay on loopback.')));
  return this;
};

const { fetch } = globalThis;
globalThis.fetch = (resource, options) =>
  /^https?:\/\/(?!(127\.0\.0\.1|localhost)[:/])/.test(resource.url ?? String(resource))
    ? Promise.reject(new Error('These checks stay on loopback.'))
    : fetch(resource, options);
