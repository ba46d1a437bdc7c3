// The example boards under the debugger.
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {test} from 'node:test';

import {exampleBoard, scratchDir, tvsim} from '../../harness/places.mjs';
import {Editor, lineWith} from './editor.mjs';

async function lookAtEverything(editor) {
  for (const {id} of (await editor.ask('threads')).threads) {
    for (const frame of await editor.stack(id)) {
      for (const scope of (await editor.ask('scopes', {frameId: frame.id})).scopes) {
        for (const each of Object.values(await editor.open(scope))) {
          if (scope.name === 'Memory') await editor.bytes(each.memoryReference, 0x2000);
          if (scope.name === 'Globals' && each.variablesReference) await editor.open(each);
        }
      }
    }
  }
  await editor.type('screen');
}

for (const [board, duration, stopIn, watched] of [
  ['tv-set', '150ms', 'main', 'S0'],
  ['tuner', '150ms', 'screen_draw', 'field_began'],
  ['two-masters', '7ms', 'send', 'S1']]) {
  test(`a debugged run of ${board} writes what a plain one does`, async (t) => {
    const outputs = {vcd: 'trace.vcd', state: 'state.json', 'screen-log': 'screen.jsonl'};
    const args = [`--for=${duration}`,
      ...Object.entries(outputs).map(([option, file]) => `--${option}=${file}`)];
    const [plain, debugged] = [scratchDir(), scratchDir()];
    const {status} = spawnSync(tvsim, ['run', exampleBoard(board), ...args], {cwd: plain});

    const editor = await Editor.launched(t, {board: exampleBoard(board), args, cwd: debugged});
    await editor.breakOn({name: stopIn});
    await editor.begin();
    await editor.watch(watched, {accessType: 'readWrite', hitCondition: '% 3'});
    for (let round = 0; round < 3; ++round) {
      for (const command of ['stepIn', 'next', 'continue', 'stepIn']) {
        await editor.move(command, {granularity: round === 1 ? 'instruction' : 'line'});
        await lookAtEverything(editor);
      }
      await editor.move('evaluate', {expression: 'run 1234567ps'});
      await lookAtEverything(editor);
    }
    await editor.breakOn({name: stopIn, condition: 'time == 0s'});
    await editor.watch(watched, {logMessage: '{time}'});
    assert.equal(await editor.finish(), status);

    for (const file of Object.values(outputs)) {
      const read = (folder) => fs.readFileSync(path.join(folder, file));
      assert.ok(read(plain).equals(read(debugged)), file);
    }
    assert.ok(fs.statSync(path.join(plain, outputs.vcd)).size > 2000);
  });
}

test('each CPU is a thread, and the whole board stops with it', async (t) => {
  const node = exampleBoard('two-masters', 'node.s');
  const editor = await Editor.launched(t, {board: exampleBoard('two-masters')});
  assert.deepEqual((await editor.ask('threads')).threads,
    [{id: 1, name: 'first (m37280mf)'}, {id: 2, name: 'second (m37280mf)'}]);
  await editor.breakIn(node, [{line: lineWith(node, 'lost:')}]);
  const stop = await editor.begin();
  assert.deepEqual([stop.threadId, stop.allThreadsStopped], [2, true]);
  const [first] = await editor.stack(1);
  assert.equal(await editor.value('S1.AL'), '1');
  assert.equal(await editor.value('S1.AL', first.id), '0');
  assert.deepEqual([await editor.value('first.S0D'), await editor.value('second.S0D')],
    ['0x60', '0x44']);
  const {memoryReference} = (await editor.scope('Peripherals')).S0D;
  assert.deepEqual(await editor.bytes(memoryReference, 1), [0x44]);

  // The winner is in the middle of sending its message.
  const {instructions} = await editor.ask('disassemble',
    {memoryReference: first.instructionPointerReference, instructionCount: 1});
  assert.match(instructions[0].instruction, /^ldm #\$A5,S0$/);
  const stepped = await editor.move('next', {threadId: 1});
  assert.deepEqual([stepped.threadId, stepped.line > first.line], [1, true]);

  await editor.breakOn({name: 'first.release'});
  assert.equal((await editor.move('continue')).threadId, 1);
  await editor.breakOn();
  assert.equal(await editor.finish(), 0);
  assert.match(editor.printed, /^pass /m);
});

test('the console shows the time and the screen, runs, and acts', async (t) => {
  const editor = await Editor.launched(t, {
    board: exampleBoard('tuner'), for: '1h', set: {'afc.volts': '2V'}});
  const run = (duration) => editor.move('evaluate', {expression: `run ${duration}`});
  await editor.move('pause');
  await run('90ms');
  assert.equal(await editor.type('time'), '90 ms');
  assert.match(await editor.type('screen'), /VOLUME 16/);
  assert.equal(await editor.value('AFC'), '0 (2 V)');

  await run('2s');
  assert.match(await editor.type('actions'), /^remote\.press /m);
  assert.equal(await editor.type('remote.press 3 hold=30ms'), 'It happens at 2.090001 s');
  await editor.type('afc.set 3 V');
  await run('100ms');
  assert.match(await editor.type('screen'), /CH +0?3/);
  assert.equal(await editor.value('AFC.volts'), '3');
  await assert.rejects(editor.type('remote.press 3 hodl=1ms'), /hold/);
  await assert.rejects(editor.type('AFC.force low'), /only a board file's events/);
  await assert.rejects(editor.type('run soon'), /'soon'/);
  assert.match(await editor.type('help'), /run DURATION/);
});

test('a board with no CPU can be paused and looked at', async (t) => {
  const editor = await Editor.launched(t, {board: exampleBoard('no-cpu'), stopOnEntry: true});
  assert.equal((await editor.begin()).reason, 'entry');
  await editor.move('evaluate', {expression: 'run 1ms'});
  assert.deepEqual(Object.keys(await editor.scopes()), ['Nets']);
  await assert.rejects(editor.ask('next', {threadId: 1}), /no CPU/);
  assert.equal(await editor.finish(), 0);
});
