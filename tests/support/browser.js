// Starts the system's Chromium. A test should first check `needs(t, 'chromium')`.
import { chromium } from 'playwright-core';
import { findProgram } from './system.js';

const quietChromium = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const launchChromium = () =>
  chromium.launch({ executablePath: findProgram('chromium'), args: quietChromium });

/** Starts the system's `chromium` or `firefox-esr` under Puppeteer, since Playwright needs a Firefox of its own. */
export async function launchWithPuppeteer(program) {
  const { launch } = await import('puppeteer-core');
  const executablePath = findProgram(program);
  if (program === 'chromium')
    return launch({ executablePath, args: [...quietChromium, '--no-sandbox'], timeout: 0 });
  // Firefox calls home for several things. With no names to look up, it reaches only the address that a test gives it.
  const extraPrefsFirefox = { 'network.dns.disabled': true, 'network.proxy.type': 0 };
  return launch({ browser: 'firefox', executablePath, extraPrefsFirefox, timeout: 0 });
}
