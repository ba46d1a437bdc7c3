// What a live run does, and that the file saved from it does the same.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import {exampleBoard, scratchDir} from '../../harness/places.mjs';
import {assertReplays, Client, startLive, writeBoard} from './live_run.mjs';

const files = ['trace.vcd', 'screen.jsonl', 'frame.png'];
const outputs = ['--vcd', files[0], '--screen-log', files[1], '--png', files[2]];

const keysBoard = `format = 1
for = "1ms"
parts.keypad = { type = "keypad", keys = ["one=1V", "two=2V"] }
nets.KEYS = ["keypad.OUT"]
`;

/** The times in microseconds, and the actions. */
function eventsIn(text) {
  const scales = {s: 1e6, ms: 1e3, us: 1};
  return [...text.matchAll(/at = "(\S+) (\w+)", do = "([^"]+)"/g)]
      .map(([, number, unit, action]) => [Math.round(number * scales[unit]), action]);
}

async function saveAndEnd(client, live) {
  if (!client.last.status.paused) await client.pause();
  const text = await client.save();
  await live.interrupt();
  return text;
}

/** Watches as many nets as may be, and a scan line. */
function lookHard(client) {
  client.send('watch', {nets: client.last.board.nets.slice(0, 64)});
  client.send('line', {row: 100, width: 600});
}

test('keys, sliders, steps and looks all replay to the same files', async (t) => {
  const options = [...outputs, '--analog-step', '20us'];
  const live = await startLive(t, [exampleBoard('tuner'), ...options,
    '--set', 'PWM1.resistance=10k', '--set', 'PWM1.capacitance=100pF',
    '--set', 'afc.volts=2.4V']);
  const client = await Client.open(live.address);
  lookHard(client);
  await client.until(({time}) => time > 1.1);  // The board's own keys are up by then.
  client.send('key', {part: 'remote', key: 'volume-down', down: true});
  client.send('act', {part: 'afc', action: 'set', values: {volts: '1 V'}});
  client.send('act', {part: 'video', action: 'set', values: {noise: '50 mV', ghost: '0.2'}});
  await client.until(({sliders, line}) => sliders.video.ghost === 0.2 && line?.svg);
  client.send('speed', {speed: null});
  await client.runFor(0.3);
  client.send('key', {part: 'remote', key: 'volume-down', down: false});
  await client.until(({events}) => events === 4);
  await client.runFor(0.2);
  await client.pause();
  client.tap('reset');
  for (let field = 0; field < 7; ++field) await client.step();
  client.send('expect', {text: 'VOLUME 16', shown: true});
  client.send('expect', {text: 'a "quoted" \\ text', shown: false});
  const text = await saveAndEnd(client, live);
  assert.match(assertReplays(text, options, live, files), /^pass .* is on .*\npass .* is not on /);
});

test('a default board replays from its file', async (t) => {
  const options = [...outputs, '--analog-step', '20us', '--seed', '7'];
  const live = await startLive(t, ['--chip', 'm37280mf', ...options,
    '--rom', exampleBoard('captions', 'out/captions.hex'),
    '--set', 'SCL1.resistance=4k7', '--set', 'chip.P21.pull=down']);
  const client = await Client.open(live.address);
  lookHard(client);
  await client.runFor(0.1);
  client.tap('reset');
  await client.runFor(0.1);
  const text = await saveAndEnd(client, live);
  assert.match(text, /^# +tvsim run m37280mf-live.toml --seed 7$/m);
  assertReplays(text, options, live, ['trace.vcd', 'frame.png']);
});

test('a board\'s own events and file names are saved whole', async (t) => {
  const folder = path.join(scratchDir(), 'a "b"');
  fs.mkdirSync(folder);
  const board = writeBoard(`format = 1
parts.master = { type = "i2c-master" }
parts.jungle = { type = "i2c-device", address = 0x44 }
parts.video = { type = "video" }
parts.monitor = { type = "monitor" }
nets."the clock" = { pins = ["master.SCL", "jungle.SCL"], pull = "up" }
nets.SDA = { pins = ["master.SDA", "jungle.SDA"], pull = "up" }
nets.HSYNC = ["video.HSYNC", "monitor.HSYNC"]
nets.VSYNC = ["video.VSYNC", "monitor.VSYNC"]
events = [
  { at = "1ms", do = "master.transfer 0x44", write = [3, 16, "10"] },
  { at = "5ms", do = "jungle.SDA.cut" },
  { at = "6ms", do = "SDA.restore" },
  { at = "80ms", do = "monitor.save shot.png" },
  { at = "1h", do = "jungle.acknowledge false" },
]`, folder);
  const live = await startLive(t, [board, '--vcd', 'trace.vcd']);
  const client = await Client.open(live.address);
  client.send('act', {part: 'master', action: 'transfer', values: {address: '44h', read: '2'}});
  await client.runFor(0.1);
  const text = await saveAndEnd(client, live);
  fs.rmSync(path.join(folder, 'shot.png'));
  assertReplays(text, ['--vcd', 'trace.vcd'], live, ['trace.vcd']);
  assert.ok(fs.existsSync(path.join(folder, 'shot.png')));
});

test('a step is one field, and every other one brings a frame', async (t) => {
  const live = await startLive(t, [exampleBoard('no-cpu'), '--set', 'video.standard=pal']);
  const client = await Client.open(live.address);
  await client.runFor(0.1);
  await client.pause();
  const {time} = await client.step();
  const {frames} = client;
  for (let field = 1; field <= 4; ++field) {
    assert.equal(Math.round(((await client.step()).time - time) * 1e6), field * 20000);
  }
  assert.equal(client.frames, frames + 2);
  assert.equal(client.last.frame.data.length, 4 + 768 * 576 * 3);
});

test('a run is never ahead of its speed, and outlasts the file\'s own length', async (t) => {
  const started = performance.now();
  const live = await startLive(t, [writeBoard(keysBoard)]);
  const client = await Client.open(live.address);
  const {time} = await client.runFor(0.3);
  assert.ok(time <= (performance.now() - started) / 1000 + 0.01);
  client.send('speed', {speed: null});
  await client.runFor(3600);
  assert.equal((await live.interrupt()).status, 0);
});

test('--for ends the run, and leaves the page its file', async (t) => {
  const live = await startLive(t, [writeBoard(keysBoard), '--for', '1h']);
  const client = await Client.open(live.address);
  client.send('speed', {speed: null});
  assert.match((await client.next('end')).text, /^for = "3600 s"$/m);
  assert.equal(await client.closed, 1000);
  assert.equal((await live.ended).status, 0);
});

test('--stop-on-diagnostic pauses the run, and says why', async (t) => {
  const live = await startLive(t, [writeBoard(`format = 1
parts.high = { type = "button", active = "high" }
parts.low = { type = "button" }
nets.FOUGHT = ["high.OUT", "low.OUT"]`), '--stop-on-diagnostic']);
  const client = await Client.open(live.address);
  for (const part of ['high', 'low']) client.send('key', {part, key: '', down: true});
  const {reason, diagnostics, time} = await client.until(({paused}) => paused);
  assert.match(reason, /^board.contention/);
  assert.match(diagnostics.lines[0], /FOUGHT/);
  client.send('go');
  await client.until((status) => status.time > time + 0.05);
});

test('taps in a paused run are long enough to be seen, and take turns', async (t) => {
  const live = await startLive(t, [writeBoard(keysBoard)]);
  const client = await Client.open(live.address);
  const start = Math.round((await client.pause()).time * 1e6) + 1;
  client.tap('keypad', 'two');
  client.tap('keypad', 'one');
  client.send('go');
  await client.runFor(0.3);
  assert.deepEqual(eventsIn(await saveAndEnd(client, live)), [
    [start, 'keypad.hold two'], [start + 100000, 'keypad.release two'],
    [start + 150000, 'keypad.hold one'], [start + 250000, 'keypad.release one'],
  ]);
});

test('a page that goes away lets its keys go', async (t) => {
  const {address} = await startLive(t, [writeBoard(keysBoard)]);
  const [holder, watcher] = [await Client.open(address), await Client.open(address)];
  watcher.send('watch', {nets: ['KEYS']});
  holder.send('key', {part: 'keypad', key: 'two', down: true});
  await watcher.until(({nets}) => nets[0]?.volts === 2);
  assert.equal((await watcher.runFor(0.3)).nets[0].volts, 2);
  holder.socket.terminate();
  await watcher.until(({nets}) => nets[0].volts === 5);
});

test('lost sync is told, and then no line is drawn', async (t) => {
  const {address} = await startLive(t, [writeBoard(`format = 1
parts.video = { type = "video" }
parts.monitor = { type = "monitor" }
nets.HSYNC = ["video.HSYNC", "monitor.HSYNC"]
nets.VSYNC = ["video.VSYNC", "monitor.VSYNC"]
events = [{ at = "100ms", do = "VSYNC.force high" }]`)]);
  const client = await Client.open(address);
  client.send('line', {row: 0, width: 600});
  const {hasSync, line} = await client.until((status) => status.time > 0.3 && status.line);
  assert.equal(hasSync, false);
  assert.match(line.problem, /sync has stopped/);
});

test('a watched write is printed while the run goes on', async (t) => {
  const live = await startLive(t, [exampleBoard('tuner'), '--watch', 'set.channel']);
  const client = await Client.open(live.address);
  await client.until(({time}) => time > 0.5);
  await client.pause();
  assert.match(live.output(), /set\.channel=9/);
  await live.interrupt();
});
