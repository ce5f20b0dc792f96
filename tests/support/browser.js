// Starts the system's Chromium. A test should first check `needs(t, 'chromium')`.
import { findProgram } from './system.js';

// Chromium heeds only the last list of features, so this one also has those of Playwright's that matter here.
const unwantedFeatures = [
  // These start more renderers for each window, which take longer than most of our pages do.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIReloadButton',
  'SpareRendererForSitePerProcess',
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

/** How long a test waits for a page, in milliseconds. A busy machine can take minutes over what needs a second. */
export const PATIENCE = 300_000;

/** Gives a Playwright browser whose pages wait with patience. */
export async function launchChromium() {
  const options = { executablePath: findProgram('chromium'), args: quietChromium, timeout: PATIENCE };
  const browser = await (await import('playwright-core')).chromium.launch(options);
  return withPatience(browser, 'newContext', 'newPage');
}

/** Sets the time-out of all that these methods make. */
function withPatience(browser, ...methods) {
  for (const name of methods) {
    const make = browser[name].bind(browser);
    browser[name] = async (...args) => {
      const made = await make(...args);
      made.setDefaultTimeout(PATIENCE);
      return made;
    };
  }
  return browser;
}

/** Starts the system's `chromium` or `firefox-esr` under Puppeteer, since Playwright needs a Firefox of its own. */
export async function launchWithPuppeteer(program) {
  const { launch } = await import('puppeteer-core');
  // Firefox calls home for several things. With no names to look up, it reaches only the address that a test gives it.
  const extraPrefsFirefox = { 'network.dns.disabled': true, 'network.proxy.type': 0 };
  const own =
    program === 'chromium'
      ? { args: [...quietChromium, '--no-sandbox'] }
      : { browser: 'firefox', extraPrefsFirefox };
  const waits = { timeout: PATIENCE, protocolTimeout: PATIENCE };
  return withPatience(await launch({ executablePath: findProgram(program), ...waits, ...own }), 'newPage');
}
