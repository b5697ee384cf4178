import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { packageRoot } from '../../../cli/installation.ts';
import { launchChromium } from '../../support/browser.ts';
import { describeWith } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { dfpcc } from '../../support/toolchain.ts';

const examples = join(packageRoot, 'examples');
const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

describeWith(['chromium'], "the playground's static files, under a path", () => {
  let browser: Browser;
  let server: Server;
  let url: string;
  beforeAll(async () => {
    const cwd = mkdtempSync(join(tmpdir(), 'dfpcc-'));
    expect(dfpcc(['playground', '-o', 'site'], { cwd }).status).toBe(0);
    const names = readdirSync(join(cwd, 'site'));
    const site = new Map(
      names.map((name) => [`/a/b/${name}`, readFileSync(join(cwd, 'site', name))]),
    );
    rmSync(cwd, { recursive: true });
    server = createServer(({ url }, response) => {
      const type = types[extname(url)] ?? 'application/octet-stream';
      response.writeHead(site.has(url) ? 200 : 404, { 'content-type': type }).end(site.get(url));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${server.address().port}/a/b/index.html`;
    browser = await launchChromium();
  }, 120_000);
  afterAll(async () => {
    await browser?.close();
    server?.close();
  }, 120_000);

  /** The test fails if a page logs anything, throws, or asks for anything outside its folder. */
  async function open(options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      ...options,
    });
    context.setDefaultTimeout(100_000);
    const troubles = [];
    context.on('console', (message) => troubles.push(message.text()));
    context.on('weberror', (fault) => troubles.push(fault.error().stack));
    context.on('request', (request) => {
      if (!request.url().startsWith(new URL('.', url).href)) troubles.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(troubles).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url);
    await page.waitForSelector('.verdict');
    return page;
  }

  const text = (page, selector) => page.locator(selector).first().textContent();
  const row = (page, pane, hasText) => page.locator(`.pane.${pane} .row`, { hasText }).first();
  const source = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');
  const pick = (page, group, value) =>
    page.getByRole('radiogroup', { name: group }).getByText(value, { exact: true }).click();
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  async function write(page, program) {
    await page.locator('.cm-content').press('Control+a');
    await page.keyboard.insertText(program);
  }
  async function run(page) {
    await page.keyboard.press('Control+Enter');
    await page.waitForSelector('.verdict');
  }
  async function shown(page) {
    const totals = await page.locator('.speed-up .amount').allTextContents();
    const cycles = totals.map((total) => Number(total.replace(/\D/g, '')));
    return { output: await text(page, '.outputs pre'), cycles };
  }
  function fromCommand(name, hardware = [], software = ['-msoft-dfp']) {
    const stats = join(scratchFolder({}), 'stats.json');
    const [first, second] = [hardware, software].map((flags) => {
      const { stdout } = dfpcc(['run', ...flags, '--stats-json', stats, name], { cwd: examples });
      return { stdout, cycles: JSON.parse(readFileSync(stats, 'utf8')).cycles };
    });
    return { output: first.stdout, cycles: [first.cycles, second.cycles] };
  }

  it("give the command's output and cycles for every example", { timeout: 600_000 }, async () => {
    const page = await open();
    for (const name of readdirSync(examples).filter((name) => name.endsWith('.c'))) {
      await page.getByRole('combobox').selectOption(name);
      await page.waitForSelector('.verdict.good');
      expect(await shown(page), name).toEqual(fromCommand(name));
      expect(await text(page, '.messages')).toBe('');
    }
    await page.getByRole('combobox').selectOption('euro.c');
    await pick(page, 'Level', '-O1');
    await pick(page, 'Instruction set', 'ext');
    await pick(page, 'Software encoding', 'BID');
    await pick(page, 'Contraction', 'on');
    await run(page);
    const both = ['-O1', '-ffp-contract=on'];
    expect(await shown(page)).toEqual(
      fromCommand(
        'euro.c',
        [...both, '-mdfp-isa=ext'],
        [...both, '-msoft-dfp', '-mdfp-encoding=bid'],
      ),
    );
  });

  it('list and diagnose as one types, and work by keyboard', async () => {
    const page = await open();
    expect(await text(page, '.cycles.software')).toMatch(/\dK/);
    await write(
      page,
      '/* é€ */ _Decimal64 f(_Decimal64 x, _Decimal64 y) {\n  return x * y + rate;\n}',
    );
    await page.waitForSelector('.cm-lintRange-error');
    expect(await text(page, '.cm-lintRange-error')).toBe('rate');
    expect(await text(page, '.messages')).toContain('main.c:2:18: error');
    expect(await text(page, '.cm-line .decimal-type')).toBe('_Decimal64');

    for (const key of ['ArrowUp', 'End', 'ArrowLeft', 'Control+Backspace']) {
      await page.keyboard.press(key);
    }
    await page.keyboard.type('-50.5DD');
    await row(page, 'hardware', '-50.5 ').waitFor();
    expect(await page.locator('.cm-lintRange').count()).toBe(0);
    expect(await text(page, '.cycles.software')).toBe('');
    await page.keyboard.press('Alt+Enter');
    expect(await text(page, 'dialog')).toMatch(/-50\.5.*0xa234000000000285/);
    await page.keyboard.press('Escape');
    await page.keyboard.press('Tab');
    expect(await text(page, '.hardware :focus')).toContain('dfmuld');
    expect(await text(page, '.cm-line.lit')).toContain('return x * y');
    await page.keyboard.press('ArrowLeft');
    expect(await page.locator('.cm-content:focus').count()).toBe(1);

    await pick(page, 'Contraction', 'on');
    await row(page, 'hardware', 'dfmaddd').waitFor();
    await press(page, 'Software');
    await row(page, 'software', '__dpd_fmadd').waitFor();
    await press(page, 'Run');
    await page.waitForSelector('.summary .bad');
    expect(await text(page, '.messages')).toContain("'main'");
  });

  it('stop an endless loop, and run with input and arguments, all as text', async () => {
    const page = await open();
    await write(page, 'int main(void) { for (;;); }');
    await press(page, 'Run');
    await page.getByText('Running the hardware build').waitFor();
    const markup = '</script><img src=x onerror=alert(1)><i>&amp;';
    await write(
      page,
      `#include <stdio.h>\n// ${markup}
      int main(int argc, char **argv) { char s[99]; printf("%s|%s", argv[2], fgets(s, 99, stdin)); }`,
    );
    await row(page, 'hardware', 'fgets').waitFor();
    await press(page, 'Stop');
    expect(await text(page, '.summary')).toBe('Stopped');
    await page.getByLabel('Arguments').fill(`one '${markup}'`);
    await page.getByLabel('Standard input').fill(markup);
    await run(page);
    expect(await text(page, '.outputs pre')).toBe(`${markup}|${markup}`);
    expect(await page.locator('i, img[src]').count()).toBe(0);
  });

  it('lose no text to a reload, a link, an example or another tab', async () => {
    const page = await open();
    await write(page, 'int shared;');
    await pick(page, 'Instruction set', 'full');
    await press(page, 'Share');
    const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
    await page.keyboard.press('Escape');
    await write(page, 'int typed;');
    await pick(page, 'Instruction set', 'base');
    await page.reload();
    expect(await source(page)).toBe('int typed;');

    const other = await page.context().newPage();
    await other.goto(url);
    await write(other, 'int elsewhere;');
    await other.close();
    await write(page, 'int later;');

    await page.goto(link);
    await page.locator('.notice', { hasText: 'from the link' }).waitFor();
    expect(await source(page)).toBe('int shared;');
    expect(await page.getByLabel('full').isChecked()).toBe(true);
    await write(page, 'int shared, edited;');
    await page.reload();
    expect(await source(page)).toBe('int shared, edited;');
    await page.goto(link.slice(0, -10));
    await page.locator('.notice', { hasText: 'damaged' }).waitFor();

    await page.getByRole('combobox').selectOption('prices.c');
    const kept = [];
    for (const own of await page.locator('optgroup[label="Your programs"] option').all()) {
      await page
        .getByRole('combobox')
        .selectOption({ index: await own.evaluate((it) => it.index) });
      kept.push(await source(page));
    }
    expect(kept).toEqual(['int shared, edited;', 'int later;', 'int elsewhere;']);
  });

  it('fit a phone, and keep the theme', async () => {
    const page = await open({
      viewport: { width: 360, height: 740 },
      isMobile: true,
      hasTouch: true,
    });
    const brightness = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0]));
    expect(await brightness()).toBeGreaterThan(200);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await row(page, 'hardware', 'dfmuld').locator('.decimal').tap();
    expect(await text(page, 'dialog')).toContain('0x9a: dfmuld');
    await press(page, 'Close');
    await pick(page, 'Theme', 'dark');
    await page.reload();
    expect(await brightness()).toBeLessThan(50);
  });
});
