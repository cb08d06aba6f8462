import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { esbuild } from './compilers.mjs';
import { project } from './consumer.mjs';

function findChromium() {
  const found =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
  if (!found) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  return found;
}

export const launchChromium = () => chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });

/** Runs the model in a page that forbids `eval`, and gives the policy violations that the page saw. */
export async function violationsInBrowser(options) {
  esbuild('page.ts', join(project, 'page.js'), { dialect: 'standard' }, { minify: true, format: 'iife' });
  // The check runs in the page's own script: code that the driver evaluates is exempt from the policy.
  const script = `const violations = [];
addEventListener('securitypolicyviolation', (event) => {
  if (event.blockedURI === 'eval') violations.push(event.violatedDirective);
  else console.log(JSON.stringify({ violations, failure }));
});
let failure;
try {
  ${readFileSync(join(project, 'page.js'), 'utf8')}
  check(${JSON.stringify(options)});
} catch (error) {
  failure = String(error);
}
// A last violation of our own shows that the policy is on, and that all earlier ones have been reported.
new Image().src = '/last';`;

  const server = createServer((request, response) => {
    const isScript = request.url === '/page.js';
    const type = isScript ? 'text/javascript' : 'text/html';
    response.writeHead(200, {
      'Content-Type': `${type}; charset=utf-8`,
      'Content-Security-Policy': "script-src 'self'; img-src 'none'",
    });
    response.end(isScript ? script : '<!doctype html><script src="/page.js"></script>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  let browser;
  try {
    browser = await launchChromium();
    const page = await browser.newPage();
    const reported = page.waitForEvent('console', (message) => message.type() === 'log');
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const { violations, failure } = JSON.parse((await reported).text());
    if (failure) throw new Error(failure);
    return violations;
  } finally {
    await browser?.close();
    server.close();
  }
}
