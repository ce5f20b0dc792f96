// Starts the system's Chromium. A test should first check `needs(t, 'chromium')`.
import { chromium } from 'playwright-core';
import { findProgram } from './system.js';

// Chromium heeds only the last list of features, so this one also has those of Playwright's that matter here.
const unwantedFeatures = [
  // These start two more renderers for each window, which take longer than most of our pages do.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIReloadButton',
  // These call home.
  'AimEnabled',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  // These get in the way of a driver.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'PaintHolding',
];

const quietChromium = [
  `--disable-features=${unwantedFeatures}`,
  '--disable-gpu',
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
