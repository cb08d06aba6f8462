// Next's dev server asks the npm registry for its newest version, and has no setting against that.
const { fetch } = globalThis;
globalThis.fetch = (resource, options) =>
  /^https?:\/\/(?!127\.0\.0\.1[:/])/.test(resource.url ?? String(resource))
    ? Promise.reject(new Error('These checks stay on loopback.'))
    : fetch(resource, options);
