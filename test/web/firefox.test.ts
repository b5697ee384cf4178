import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchFirefox } from '../support/browser.ts';
import { describeWith } from '../support/references.ts';
import { startPlayground } from './playground/support.ts';
import { prices, reportOn } from './report/support.ts';

describeWith(['firefox'], 'in Firefox', () => {
  let browser: Browser;
  let page: Page;
  const faults = [];
  beforeAll(async () => {
    browser = await launchFirefox();
    page = await browser.newPage();
    page.setDefaultTimeout(100_000);
    page.on('pageerror', (fault) => faults.push(fault.message));
    await page.setViewport({ width: 1440, height: 900 });
  }, 180_000);
  afterAll(() => browser?.close(), 120_000);

  const text = (selector) =>
    page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent).join('\n'));
  const until = (selector, wanted) =>
    page.waitForFunction(
      (selector, wanted) => document.querySelector(selector)?.textContent.includes(wanted),
      { polling: 200 },
      selector,
      wanted,
    );
  async function withControl(key) {
    await page.keyboard.down('Control');
    await page.keyboard.press(key);
    await page.keyboard.up('Control');
  }

  it('the report links its panes and opens bit fields', async () => {
    await page.goto(pathToFileURL(reportOn({ 'prices.c': prices }).path).href);
    await page.click('.lines button');
    expect(await text(':focus')).toContain('total / 51');
    for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    expect(await text('.hardware :focus')).toContain('__dpd_divdd3');
    await page.click('.source .constant');
    expect(await text('dialog')).toContain('0x2234000000000285');
    expect(faults).toEqual([]);
  });

  it('the playground lists, runs, stops and keeps its text', { timeout: 300_000 }, async () => {
    const { url, stop } = await startPlayground();
    onTestFinished(stop);
    await page.goto(url);
    await until('.summary', 'Both builds give the same results');
    // 1.19 times the sum of 0.10, 0.20 and so on to 100.00.
    expect(await text('.outputs pre')).toContain('59559.5000\n');
    expect(await text('.hardware .lit')).toContain('dfmuld');

    const endless = 'volatile _Decimal64 x; int main() { for (;;) x -= 7.25DD; }';
    await page.focus('.cm-content');
    await withControl('a');
    await page.keyboard.type(endless);
    await until('.pane.hardware', '7.25DD; }');
    await withControl('Enter');
    await until('.summary', 'Running');
    await page.click('.action:not(.primary)');
    expect(await text('.summary')).toBe('Stopped');
    await page.reload();
    expect(await text('.cm-line')).toBe(endless);
    expect(faults).toEqual([]);
  });
});
