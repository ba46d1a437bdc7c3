// The page itself, in headless Chromium. TVSIM_CHROMIUM names the browser if it is not on the path.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import {chromium} from 'playwright-core';
import {buildDir, exampleBoard} from '../../harness/places.mjs';
import {assertReplays, startLive, writeBoard} from './live_run.mjs';

const executablePath = process.env.TVSIM_CHROMIUM ?? process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, 'chromium')).find(fs.existsSync);

/** Any error in the page, and any request that leaves the run's address, fails the test. */
async function openPage(t, browser, {address}, viewport = {width: 1280, height: 900}) {
  const page = await browser.newPage({viewport});
  page.setDefaultTimeout(120000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (asked) => asked.url().startsWith(address.href) || faults.push(asked.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address.href);
  await page.locator('#time:not(:empty)').waitFor();
  return page;
}

const button = (scope, name) => scope.getByRole('button', {name, exact: true});
const netRow = (page, name) => page.locator(`#nets tr:has(th:text-is("${name}"))`);
const showsVolts = (page, net, volts) => netRow(page, net).getByText(volts).waitFor();

async function eventually(holds) {
  while (!await holds()) await new Promise((resolve) => setTimeout(resolve, 20));
}

const timeOf = async (page) => parseFloat(await page.locator('#time').textContent());
const pixelOf = (page, x, y) => page.locator('#picture').evaluate(
    (canvas, at) => [...canvas.getContext('2d').getImageData(...at, 1, 1).data], [x, y]);

async function save(page) {
  const download = page.waitForEvent('download');
  await button(page, 'Save').click();
  return fs.readFileSync(await (await download).path(), 'utf8');
}

async function pressMenuAndVolume(t, browser) {
  const outputs = ['--screen-log', 'screen.jsonl', '--vcd', 'trace.vcd', '--pins', 'IR,VOLUME'];
  const live = await startLive(t, [exampleBoard('tv-set'), ...outputs]);
  const page = await openPage(t, browser, live);
  const remote = page.getByRole('group', {name: 'remote'});
  const title = page.locator('#screen-rows li', {hasText: 'SETTINGS'});
  const isNavy = async () => {
    const [red, green, blue] = await pixelOf(page, 400, 64);
    return red < 30 && green < 30 && blue > 60;
  };

  // The board's own events leave the menu open, until it has been left alone for ten seconds.
  await page.getByLabel('Speed').selectOption('Fastest');
  await eventually(async () => await timeOf(page) > 15);
  await page.getByLabel('Speed').selectOption('0.1');
  await showsVolts(page, 'VOLUME', /^3\.4\d V$/);
  assert.equal(await title.count(), 0);
  assert.equal(await isNavy(), false);

  await button(remote, 'menu').click();
  await title.waitFor();
  await eventually(isNavy);
  await button(page, 'Pause').click();
  await button(title, 'Expect SETTINGS').click();

  // In a paused run a click is one press, however slow the machine. 12 / 16 of 5 V is 3.75 V.
  await button(remote, 'volume-up').click();
  await page.getByLabel('Speed').selectOption('Real time');
  await button(page, 'Run').click();
  await showsVolts(page, 'VOLUME', /^3\.7\d V$/);
  await page.keyboard.down('ArrowLeft');
  await showsVolts(page, 'VOLUME', '0.00 V');
  await page.keyboard.up('ArrowLeft');

  await button(page, 'Pause').click();
  await page.getByText('Paused').waitFor();
  const text = await save(page);
  assert.equal((await live.interrupt()).status, 0);
  await page.getByText('The run has ended').waitFor();
  assert.equal(await save(page), text);
  assert.match(assertReplays(text, outputs, live, ['screen.jsonl', 'trace.vcd']),
      /^pass +'SETTINGS' is on screen/);
}

async function workTheTunerByKeyboard(t, browser) {
  const live = await startLive(t, [exampleBoard('tuner')]);
  const page = await openPage(t, browser, live, {width: 340, height: 700});
  const tabTo = (target) => eventually(async () => {
    await page.keyboard.press('Tab');
    return target.evaluate((node) => node.matches(':focus'));
  });
  await eventually(async () => await timeOf(page) > 1.6);
  await page.keyboard.press('4');
  await page.getByText(/^CH 0?4/).waitFor();

  await page.keyboard.press('Space');
  await page.getByText('Paused').waitFor();
  const before = await timeOf(page);
  await page.keyboard.press('.');
  await eventually(async () => await timeOf(page) > before);

  await tabTo(page.getByLabel('Row'));
  await page.keyboard.type('100');
  for (const name of ['HSYNC', 'CVBS', 'R', 'G', 'B', 'VCTRL']) {
    await page.locator('#diagram svg').getByText(name, {exact: true}).waitFor();
  }
  await tabTo(button(page, 'channel-up'));
  await page.keyboard.press('Enter');
  await tabTo(page.getByRole('slider', {name: 'afc volts'}));
  await page.keyboard.press('End');
  await page.getByText('5 events').waitFor();
  await button(page, 'Run').press('Space');
  await showsVolts(page, 'AFC', '5.00 V');
  await page.getByText(/^CH 0?5/).waitFor();
  assert.equal(await page.locator('html').evaluate((root) => root.scrollWidth), 340);
}

async function showMarkupAsText(t, browser) {
  const board = writeBoard(`format = 1
parts.bell = { type = "doorbell" }
parts.keypad = { type = "keypad", keys = ["<b>key</b>"] }
parts.video = { type = "video" }
parts.monitor = { type = "monitor" }
nets."<b>keys</b>" = ["keypad.OUT"]
nets."</text><b>" = ["video.HSYNC", "monitor.HSYNC"]
nets.VSYNC = ["video.VSYNC", "monitor.VSYNC"]`);
  const plugin = path.join(buildDir, 'testbenches/tools/live/doorbell.so');
  const page = await openPage(t, browser, await startLive(t, [board, '--plugin', plugin]));

  await page.locator('summary', {hasText: 'bell.ring'}).click();
  await button(page, 'bell.ring').click();
  await page.getByRole('alert').getByText('needs a value for \'caller\' (<b>Who</b>)').waitFor();
  await page.getByLabel('caller').fill('<b>me</b>');
  await page.getByLabel('tune').selectOption('<b>dong</b>');
  await button(page, 'bell.ring').click();
  await page.locator('#diagnostics').getByText('<b>dong</b> for <b>me</b>').waitFor();

  await button(page, '<b>key</b>').hover();
  await page.mouse.down();
  await showsVolts(page, '<b>keys</b>', '0.00 V');
  await page.mouse.move(0, 0);
  await page.mouse.up();
  await showsVolts(page, '<b>keys</b>', '5.00 V');

  const {height} = await page.locator('#picture').boundingBox();
  await page.locator('#picture').click({position: {x: 50, y: height * 120.9 / 480}});
  await page.locator('#diagram').getByText('</text><b>').waitFor();
  assert.equal(await page.getByLabel('Row').inputValue(), '120');
  assert.equal(await page.locator('b').count(), 0);
}

test('the page', async (t) => {
  const args = ['--disable-gpu', '--disable-quic'];
  const browser = await chromium.launch({executablePath, args});
  t.after(() => browser.close());
  for (const [name, steps] of [
    ['works the TV set, and saves a test that replays', pressMenuAndVolume],
    ['works by keyboard in a narrow window', workTheTunerByKeyboard],
    ['offers a plug-in\'s actions, and shows markup as text', showMarkupAsText],
  ]) {
    await t.test(name, {timeout: 180000}, (each) => steps(each, browser));
  }
});
