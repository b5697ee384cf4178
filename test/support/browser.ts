// The system's browsers. Neither driver's own is ever downloaded.

import { chromium } from 'playwright-core';
import { runTool } from './references.ts';

const pathOf = (command: string) => runTool('sh', ['-c', `command -v ${command}`]).trim();

/** Playwright's default flags turn off Chromium's background networking. */
export function launchChromium() {
  return chromium.launch({ executablePath: pathOf('chromium') });
}

/** Firefox then asks nothing of the network by itself, and resolves no name. */
const quietFirefox = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.disabledForTesting': true,
  'app.normandy.enabled': false,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'browser.region.update.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'toolkit.telemetry.enabled': false,
  'dom.push.connection.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

/** Playwright drives only its own patched Firefox, so this one speaks WebDriver BiDi. */
export async function launchFirefox() {
  const { launch } = await import('puppeteer-core');
  return launch({
    browser: 'firefox',
    executablePath: pathOf('firefox-esr'),
    extraPrefsFirefox: quietFirefox,
    // Without this, a release build ignores the preference for its settings server.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    timeout: 120_000,
  });
}
