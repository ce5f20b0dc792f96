// Starts the system's Chromium. A test should first check `needs(t, 'chromium')`.
import { chromium } from 'playwright-core';
import { findProgram } from './system.js';

export const launchChromium = () =>
  chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
