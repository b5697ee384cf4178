import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { launchChromium } from '../../support/browser.ts';
import { describeWith } from '../../support/references.ts';
import { prices, reportOn } from './support.ts';

const panes = ['source', 'ir', 'hardware', 'software'];

describeWith(['chromium'], 'the report page', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  }, 120_000);
  afterAll(() => browser.close(), 120_000);

  /** The test fails if the page logs anything, throws, or asks for anything but itself. */
  async function open(files, args = [], viewport = { width: 1440, height: 900 }) {
    const url = pathToFileURL(reportOn(files, args).path).href;
    const page = await browser.newPage({ viewport, offline: true });
    const troubles = [];
    page.on('console', (message) => troubles.push(message.text()));
    page.on('pageerror', (fault) => troubles.push(fault.message));
    page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(troubles).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  const row = (page, pane, hasText) => page.locator(`.pane.${pane} .row`, { hasText }).first();
  const lit = async (page, pane, style = 'lit') =>
    (await page.locator(`.pane.${pane} .row.${style}`).allTextContents()).join('\n');
  const focused = (page) => page.locator(':focus').textContent();

  it('lights counterparts for the pointer and the keyboard', async () => {
    const page = await open({ 'prices.c': prices });
    await row(page, 'source', 'total / 51').hover();
    expect(await lit(page, 'ir')).toContain('@__dpd_divdd3');
    expect(await lit(page, 'software')).toContain('__dpd_divdd3_bits');
    expect(await lit(page, 'hardware')).not.toContain('dfmuld');

    await page.locator('.hardware .row', { hasText: 'dfmuld' }).last().hover();
    expect(await lit(page, 'source')).toContain('net * 50.5DD');
    expect(await lit(page, 'source', 'related')).toContain('gross(total)');
    expect(await page.locator('.status').textContent()).toMatch(/ran (300|299) times/);

    await row(page, 'source', 'gross(total)').focus();
    await page.keyboard.press('ArrowDown');
    expect(await lit(page, 'hardware')).toContain('the base set has no divide');
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    expect(await focused(page)).toContain('__dpd_divdd3_bits');
  });

  it('draws charts, shades lines and opens bit fields', async () => {
    const page = await open({ 'prices.c': prices });
    const totals = await page.locator('.speed-up .amount').allTextContents();
    const [hardware, software] = totals.map((text) => Number(text.replace(/\D/g, '')));
    const headline = await page.locator('.headline strong').textContent();
    expect(Number.parseFloat(headline)).toBeCloseTo(software / hardware, 1);
    const widths = await page.$$eval('.speed-up svg', (bars) =>
      bars.map((bar) => bar.getBBox().width),
    );
    expect(widths[1] / widths[0]).toBeCloseTo(software / hardware, 1);
    expect(await page.locator('.work.hardware').textContent()).toMatch(/__dpd_divdd3.*dfmuld/);
    await page.locator('.lines button').first().click();
    expect(await focused(page)).toContain('total / 51');

    const shade = (text) =>
      row(page, 'source', text).evaluate((node) => {
        return getComputedStyle(node.querySelector('.cost')).backgroundColor;
      });
    expect(await shade('total / 51')).not.toBe(await shade('#include'));

    await row(page, 'hardware', 'dfmuld').press('Enter');
    expect(await page.locator('dialog').textContent()).toContain('0100110100x9a: dfmuld');
    await page.keyboard.press('Escape');
    expect(await focused(page)).toContain('dfmuld');
    await page.locator('.source .constant').click();
    expect(await page.locator('dialog').textContent()).toContain('declet 9–01010000101505');
  });

  it('keeps the inline chain across panes, has few tab stops, and cuts off no label', async () => {
    const tax = readFileSync(join(packageRoot, 'examples', 'tax.c'), 'utf8');
    const files = { 'tax.c': tax.replace('TOWN = 10000', 'TOWN = 100') };
    const page = await open(files, [], { width: 1280, height: 800 });
    await row(page, 'source', '"Donations"').focus();
    for (const pane of panes.slice(1)) {
      await page.keyboard.press('ArrowRight');
      expect(await page.locator(`.pane.${pane} :focus`).count()).toBe(1);
      expect(await lit(page, 'source')).toContain('"Donations"');
    }
    const { assembly } = await page.evaluate(
      () => JSON.parse(document.getElementById('report').textContent).builds.software,
    );
    expect(assembly[await page.locator(':focus').getAttribute('data-index')].lines).toContain(45);
    for (const _ of panes.slice(1)) await page.keyboard.press('ArrowLeft');
    expect(await focused(page)).toContain('"Donations"');

    expect(await page.locator('.panes [tabindex="0"]').count()).toBe(panes.length);
    const cutOff = (selector) =>
      page.$$eval(selector, (nodes) =>
        nodes.filter((node) => node.scrollWidth > node.clientWidth).map((node) => node.textContent),
      );
    expect(await cutOff('.entry > span, .total > span')).toEqual([]);
    expect(await page.locator('.work.software').innerText()).toMatch(/cycles = [\d,]+ × \d/);
    await page.setViewportSize({ width: 390, height: 800 });
    await row(page, 'hardware', 'dfmuld').focus();
    expect(await cutOff('.status, .status p')).toEqual([]);
  });

  it('ranks lines by the chosen build', async () => {
    const sums = Array.from({ length: 13 }, () => '    x *= y;\n').join('');
    const source = `volatile _Decimal64 x = 1, y = 1.000000000000001DD;
      volatile long n = 1000003;
      int main(void) {
        for (int i = 0; i < 50; i++) {\n${sums}    n = n / (i + 7) + n / (i + 8) + n % (i + 9);\n} }`;
    const page = await open({ 'sums.c': source });
    const first = () => page.locator('.lines .entry').first().textContent();
    expect(await first()).toMatch(/n = n \/.*sums\.c:18 · [\d.]+K in hardware/);
    await page.locator('.toolbar').getByText('software', { exact: true }).click();
    expect(await first()).toContain('x *= y');
  });

  it('opens on a fault, and shows what was printed before it', async () => {
    const source = `#include <stdio.h>
      int *volatile nowhere;
      int main(int argc, char **argv) {
        _Decimal64 x = argc;
        for (int i = 0; i < 100; i++) x *= 1.01DD;
        printf("so far %.1Df", x);
        *nowhere = 1;
      }`;
    const page = await open({ 'trap.c': source });
    expect(await lit(page, 'source')).toContain('*nowhere = 1');
    expect(await page.locator('.status').textContent()).toMatch(/^stw.*stopped here by SIGSEGV/);
    expect(await page.locator('.outputs').textContent()).toMatch(/without fflushso far 2\.7/);
  });

  it('has two themes and fits a telephone', async () => {
    const page = await open({ 'prices.c': prices }, [], { width: 360, height: 740 });
    const brightness = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0]));
    expect(await brightness()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await brightness()).toBeLessThan(50);
    await page.getByText('light', { exact: true }).click();
    expect(await brightness()).toBeGreaterThan(200);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it('shows markup in source, names, arguments and output as text', async () => {
    const markup = '</script><!--<script><b>bold</b><img src=x onerror=window.ran=1>&amp;$&';
    const name = '<i>&lt;"name".c';
    const source = `#include <stdio.h>
      int main(int argc, char **argv) { puts("${markup}"); fputs(argv[1], stderr); } // ${markup}`;
    const page = await open({ [name]: source }, ['--', markup]);
    expect(await page.locator('b, i, img').count()).toBe(0);
    expect(await page.locator('h1').textContent()).toBe(name);
    expect(await page.title()).toContain(name);
    expect(await row(page, 'source', 'puts').textContent()).toContain(`// ${markup}`);
    expect(await page.locator('pre').allTextContents()).toEqual([`${markup}\n`, markup]);
  });

  it('draws little of a 5,000-line program, and still links its last lines', async () => {
    const step = (n) =>
      `_Decimal64 f${n}(_Decimal64 x) {\n  x = x * 1.${n}DD;\n  x += ${n};\n  return x;\n}\n`;
    const steps = Array.from({ length: 1000 }, (_, n) => step(n)).join('');
    const page = await open({ 'long.c': `${steps}int main(void) { return f999(1) < 0; }` });
    await row(page, 'source', '1.998DD').focus();
    for (const pane of panes) {
      expect(await lit(page, pane)).toContain('1.998');
      expect(await page.locator(`.pane.${pane} .row`).count()).toBeLessThan(5100);
    }
    const box = await row(page, 'software', '* 1.998').boundingBox();
    const frame = await page.locator('.pane.software').boundingBox();
    expect(box.y).toBeGreaterThan(frame.y);
    expect(box.y).toBeLessThan(frame.y + frame.height);
  });
});
