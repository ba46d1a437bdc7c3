import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {describe, test} from 'node:test';

import {scratchDir, tvsim} from '../../harness/places.mjs';
import {cpus, Editor, marked, rom, source} from './editor.mjs';

const byInstruction = {granularity: 'instruction'};

async function linesAfter(editor, ...commands) {
  const lines = [];
  for (const command of commands) lines.push((await editor.move(command)).line);
  return lines;
}

for (const {name, launch, handler} of cpus) {
  describe(name, () => {
    test('over calls, and over the interrupts that come meanwhile', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'round');
      assert.deepEqual(await linesAfter(editor, 'next', 'next', 'next', 'next', 'next'),
        ['call', 'wait', 'sum', 'show', 'down'].map((mark) => marked(mark)));
      assert.notEqual(await editor.value('ticks'), '0');
    });

    test('in, past the compiler\'s helpers, and out', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'call');
      assert.deepEqual(await linesAfter(editor, 'stepIn', 'stepIn'),
        [marked('add'), marked('twice')]);
      assert.equal((await editor.move('stepOut')).name, 'add');
      assert.equal((await editor.move('stepOut')).name, 'main');
    });

    test('out of one level of a recursion', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'bottom');
      const frames = (await editor.stack()).slice(0, 4);
      const values = await Promise.all(frames.map((frame) => editor.value('n', frame.id)));
      assert.deepEqual(values, ['0', '1', '2', '3']);
      await editor.move('stepOut');
      assert.equal(await editor.value('n'), '1');
    });

    test('over a recursive call', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'recurse');
      const depth = (await editor.stack()).length;
      assert.ok((await editor.move('next')).frames.length <= depth);
    });

    test('no step falls into an interrupt', async (t) => {
      for (const args of [{}, byInstruction]) {
        const editor = await Editor.stoppedAt(t, launch, 'round');
        for (let steps = 0; await editor.value('ticks < 2') === '1'; ++steps) {
          const {frames} = await editor.move('stepIn', args);
          assert.ok(steps < 5000 && !frames.some((frame) => frame.name.startsWith('interrupt ')));
        }
      }
    });

    test('a breakpoint in a handler ends a step, and a step leaves the handler', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'wait');
      await editor.breakIn(source('program.c'), [{line: marked('tick')}]);
      let stop = await editor.move('next');
      assert.deepEqual([stop.reason, stop.name], ['breakpoint', handler]);
      await editor.breakIn(source('program.c'), []);
      for (let left = 3; stop.frames.some((frame) => frame.name.startsWith('interrupt ')); --left) {
        assert.ok(left > 0);
        stop = await editor.move('stepOut');
      }
      assert.ok(stop.frames.some((frame) => frame.name === 'main'));
    });

    test('by instruction from reset, as the instruction log has it', async (t) => {
      const log = path.join(scratchDir(), 'log');
      execFileSync(tvsim, ['run', '--chip', launch.chip, '--rom', launch.rom, '--for', '12ms',
        '--instruction-log', log], {stdio: 'ignore'});
      const logged = fs.readFileSync(log, 'utf8').split('\n', 40)
        .map((line) => `0x${line.trim().split(/\s+/)[2]}`);

      const editor = await Editor.launched(t, {...launch, stopOnEntry: true});
      assert.equal((await editor.begin()).reason, 'entry');
      await assert.rejects(editor.ask('stepOut', {threadId: 1}), /outermost frame/);
      for (const pc of logged) {
        assert.equal(await editor.value('pc'), pc);
        await editor.move('stepIn', byInstruction);
      }
    });

    test('over a call, by instruction', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'down');
      assert.equal((await editor.move('next', byInstruction)).name, 'main');
      assert.equal(await editor.value('other.c:count'), '199');
    });

    test('a pause lands between instructions, and can end a step', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'wait');
      await editor.type(name === '740' ? 'ICON2 = 0' : 'IE = 0');
      await editor.ask('next', {threadId: 1});
      await editor.type('time');
      const stop = await editor.move('pause');
      assert.equal(stop.reason, 'pause');
      assert.ok(stop.frames.some((frame) => frame.name === 'await_tick' || frame.name === 'main'));
      await editor.type('pc = pc');
      assert.equal((await editor.move('pause')).reason, 'pause');
    });

    test('firmware without debug information steps by instruction', async (t) => {
      const alone = path.join(scratchDir(), 'alone.hex');
      fs.copyFileSync(launch.rom, alone);
      const editor = await Editor.launched(t, {...launch, rom: alone, stopOnEntry: true});
      const [unbound] = await editor.breakIn(source('program.c'), [{line: marked('call')}]);
      assert.match(unbound.message, /no debug information/);
      const first = await editor.begin();
      const next = await editor.move('next');
      assert.match(next.name, /^[0-9A-F]{4}h$/);
      assert.notEqual(next.name, first.name);
      assert.equal(next.frames[0].source, undefined);
      assert.equal(Object.keys(await editor.scopes())[0], 'Registers');
    });
  });
}

test('a CPU that sleeps can be paused and stepped', async (t) => {
  const file = 'sleeper.c';
  const launch = {chip: 'm37280mf', rom: rom('sleeper')};
  const editor = await Editor.stoppedAt(t, launch, 'sleep', {file});
  assert.equal((await editor.move('next')).line, marked('awake', file));
  assert.match((await editor.move('evaluate', {expression: 'run 50us'})).name, /\(asleep\)$/);
  const wakings = Number(await editor.value('wakings'));
  assert.equal((await editor.move('stepOut')).line, marked('awake', file));
  assert.equal(await editor.value('wakings'), `${wakings + 1}`);

  await editor.type('ICON1 = 0');
  await editor.ask('setExceptionBreakpoints', {filters: ['diagnostic']});
  assert.match((await editor.move('continue')).text, /no-wake-up/);
  await editor.ask('continue', {threadId: 1});
  assert.match((await editor.move('pause')).name, /\(asleep\)$/);
});

test('a step brings a CPU in reset to its first instruction', async (t) => {
  const editor = await Editor.launched(t, cpus[0].launch);
  const {frames} = await editor.move('pause');
  assert.deepEqual(frames.map((frame) => frame.name), ['(in reset)']);
  await assert.rejects(editor.type('a = 1'), /in reset/);
  await editor.move('next');
  assert.equal(await editor.value('pc == *(uint16_t*)0xFFFE'), '1');
});

test('a CPU that stays in reset can be paused', async (t) => {
  const launch = {...cpus[0].launch, set: 'reset.width=100h', stopOnEntry: true};
  const editor = await Editor.launched(t, launch);
  await editor.ask('configurationDone');
  const stop = await editor.move('pause');
  assert.deepEqual([stop.reason, stop.name], ['pause', '(in reset)']);
});
