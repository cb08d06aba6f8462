// jsonwright/register: `node --import jsonwright/register main.ts` runs TypeScript, with the types of strict classes.
import Module from 'node:module';
import { MessageChannel } from 'node:worker_threads';
import { load, resolve } from './node/hooks';
import { hookRequire } from './node/require';
import { tellWatcher } from './node/watcher';

const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

/** Older versions of Node run hooks only in a thread of their own, and only for `import`. */
function registerInThread(): void {
  const { port1, port2: port } = new MessageChannel();
  port1.on('message', tellWatcher).unref();
  Module.register('./hooks.js', import.meta.url, { data: { port }, transferList: [port] });
  hookRequire();
}

process.setSourceMapsEnabled(true);
if (registerHooks) registerHooks({ resolve, load });
else registerInThread();
