// How soon the playground shows a listing, in Chromium and from `dfpcc playground`: after the page
// is opened with an empty cache, and after one character is typed. Both times are taken in the
// page, and end at the first frame with the new listing.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium, type Page } from 'playwright-core';
import { formatTable } from '../diagnostics/table.ts';
import { command, node } from './processes.ts';

const visits = 5;
const edits = 15;

/** Runs in the page before its own script. It is text, since the transpiler adds to a function. */
const stopwatch = `let start = 0, finish;
const expect = () => { window.nextTime = new Promise((resolve) => { finish = resolve; }); };
expect();
addEventListener('keydown', ({ timeStamp }) => { start = timeStamp; expect(); }, true);
new MutationObserver((changes) => {
  if (!changes.some(({ target }) => target.matches?.('.hardware .sheet'))) return;
  requestAnimationFrame(() => setTimeout(() => finish(performance.now() - start)));
}).observe(document, { childList: true, subtree: true });`;

const nextTime = async (page: Page) => Number(await page.evaluate('nextTime'));

/** Types digits into a constant, and takes them out again, so that the code changes each time. */
async function editTimes(page: Page, name: string): Promise<number[]> {
  await page.getByRole('combobox').selectOption(name);
  await page.waitForSelector('.verdict');
  await page.locator('.cm-line .constant').first().click();
  await page.keyboard.press('End');
  const line = await page.locator('.cm-line:has(.constant)').first().innerText();
  for (let at = line.length; at > line.lastIndexOf('DD'); at--) {
    await page.keyboard.press('ArrowLeft');
  }
  const times: number[] = [];
  for (let edit = 0; edit < edits; edit++) {
    await page.keyboard.press(edit % 2 === 0 ? '5' : 'Backspace');
    times.push(await nextTime(page));
  }
  return times;
}

function row(title: string, times: readonly number[], goal: number): string[] {
  const sorted = times.toSorted((first, second) => first - second);
  const figures = [sorted[sorted.length >> 1], sorted[sorted.length - 1], goal];
  return [title, `${times.length}`, ...figures.map((time) => time.toFixed(0))];
}

export async function benchPlayground(): Promise<void> {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  const browser = await chromium.launch({ executablePath });
  const server = spawn(node, [command, 'playground'], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [said] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [url] = /http:\S+/.exec(`${said}`) ?? [];
    if (!url) throw new Error('the playground did not start');
    const firstListings: number[] = [];
    const rows: string[][] = [];
    for (let visit = 1; visit <= visits; visit++) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      page.setDefaultTimeout(120_000);
      await page.addInitScript(stopwatch);
      await page.goto(url);
      firstListings.push(await nextTime(page));
      for (const name of visit === visits ? ['main.c', 'telco.c'] : []) {
        rows.push(row(`an edit of ${name}`, await editTimes(page, name), 200));
      }
      await page.close();
    }
    const heading = ['listing after', 'times', 'median ms', 'worst ms', 'goal ms'];
    console.log(formatTable([heading, row('opening the page', firstListings, 2000), ...rows]));
  } finally {
    server.kill();
    await browser.close();
  }
}
