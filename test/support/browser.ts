import { chromium } from 'playwright-core';
import { runTool } from './references.ts';

/** The system's Chromium: Playwright's own is never downloaded. */
export function launchChromium() {
  return chromium.launch({ executablePath: runTool('sh', ['-c', 'command -v chromium']).trim() });
}
