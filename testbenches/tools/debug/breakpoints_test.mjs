import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import {describe, test} from 'node:test';

import {scratchDir} from '../../harness/places.mjs';
import {cpus, Editor, marked, source} from './editor.mjs';

const program = source('program.c');

for (const {name, launch, handler} of cpus) {
  describe(name, () => {
    test('the test client hits a breakpoint in its own way', async (t) => {
      await new Editor(t).hitBreakpoint(launch, {path: program, line: marked('call')});
    });

    test('a stop names its breakpoint and gives the calls', async (t) => {
      const editor = await Editor.launched(t, launch);
      const [bound] = await editor.breakIn(program, [{line: marked('twice-more')}]);
      const stop = await editor.begin();
      assert.equal(stop.reason, 'breakpoint');
      assert.deepEqual(stop.hitBreakpointIds, [bound.id]);
      assert.deepEqual(
        stop.frames.slice(0, 3).map((frame) => [frame.name, frame.source.path, frame.line]),
        [['twice', program, marked('twice-more')], ['add', program, marked('add')],
          ['main', program, marked('call')]]);
      const page = await editor.ask('stackTrace', {threadId: 1, startFrame: 1, levels: 1});
      assert.deepEqual(page.stackFrames, [stop.frames[1]]);
      assert.equal(page.totalFrames, stop.frames.length);
    });

    test('the calls go on across an interrupt', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'tick', {condition: 'ticks == 4'});
      const names = (await editor.stack()).map((frame) => frame.name);
      const border = names.findIndex((each) => each.startsWith('interrupt '));
      assert.equal(names[0], handler);
      assert.ok(border > 0 && names.indexOf('main') > border, names.join());
    });

    test('a breakpoint moves down to code, or says why it cannot', async (t) => {
      const editor = await Editor.launched(t, launch);
      const [moved, past, outside, faulty] = await editor.breakIn(program, [
        {line: marked('blank')}, {line: 5000}, {line: 1}, {line: marked('sum'), condition: 'a +'}]);
      assert.deepEqual([moved.verified, moved.line], [true, marked('call')]);
      assert.deepEqual([past.verified, outside.verified, faulty.verified], [false, false, false]);
      assert.match(faulty.message, /expected a name or a number at the end/);
      const [stranger] = await editor.breakIn('/nowhere/stranger.c', [{line: 3}]);
      assert.match(stranger.message, /stranger\.c/);
      assert.equal((await editor.begin()).line, marked('call'));
    });

    test('conditions and hit counts', async (t) => {
      const editor = await Editor.launched(t, launch);
      const line = marked('add');
      const amountAt = async (breakpoint, command = 'continue') => {
        await editor.breakIn(program, [{line, ...breakpoint}]);
        await editor.move(command);
        return editor.value('amount');
      };
      assert.equal(await amountAt({condition: 'amount == 5'}, 'configurationDone'), '5');
      assert.equal(await editor.value('total'), `${2 * (1 + 2 + 3 + 4)}`);
      assert.equal(await amountAt({hitCondition: '3'}), '8');
      const everySecondOdd = {condition: 'amount & 1', hitCondition: '% 2'};
      assert.equal(await amountAt(everySecondOdd), '11');
      assert.equal(await amountAt(everySecondOdd), '15');
      assert.equal(await amountAt({hitCondition: '> 1'}), '17');
      assert.equal(await amountAt({hitCondition: '> 1'}), '18');

      await editor.breakIn(program, [{line, condition: 'amuont == 1'}]);
      assert.match((await editor.move('continue')).text, /did you mean 'amount'/);
      const [slip] = await editor.breakIn(program, [{line, condition: 'amount = 1'}]);
      assert.match(slip.message, /write ==/);
    });

    test('a log message does not stop', async (t) => {
      const editor = await Editor.launched(t, launch);
      await editor.breakIn(program, [
        {line: marked('add'), logMessage: 'adding {amount} to {total}'},
        {line: marked('wait'), hitCondition: '3'}]);
      await editor.begin();
      assert.match(editor.printed, /^adding 1 to 0\nadding 2 to 2\nadding 3 to 6\n$/m);
    });

    test('by function, once for each call', async (t) => {
      const editor = await Editor.launched(t, launch);
      const [known, unknown] = await editor.breakOn({name: 'add'}, {name: 'face'});
      assert.deepEqual([known.line, unknown.verified], [marked('add'), false]);
      assert.equal((await editor.begin()).reason, 'function breakpoint');
      assert.equal(await editor.value('amount'), '1');

      // Its first statement is a loop.
      await editor.breakOn({name: 'await_tick', hitCondition: '3'});
      await editor.move('continue');
      assert.equal(await editor.value('count'), '3');
    });

    test('by address', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'add-store');
      const [{instructionPointerReference: address}] = await editor.stack();
      await editor.ask('setInstructionBreakpoints', {
        breakpoints: [{instructionReference: `${Number(address) - 2}`, offset: 2}]});
      assert.equal((await editor.move('continue')).reason, 'instruction breakpoint');
      assert.deepEqual([await editor.value('pc'), await editor.value('count')], [address, '2']);

      await editor.ask('setInstructionBreakpoints', {breakpoints: []});
      await editor.breakOn({name: address});
      assert.equal((await editor.move('continue')).line, marked('add-store'));
    });

    test('a data breakpoint tells who wrote', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'round');
      await editor.watch('table[2]');
      const stop = await editor.move('continue');
      assert.equal(stop.reason, 'data breakpoint');
      assert.ok(stop.text.includes(`add at program.c:${marked('add-store')}`), stop.text);
      assert.match(stop.text, /wrote 02h to table\[2\]/);
      assert.equal(await editor.value('table[2]'), '2');

      // 2 x (1 + 2 + ... + 17) needs both bytes.
      await editor.watch('total', {condition: 'total == 306'});
      await editor.move('continue');
      assert.equal(await editor.value('count'), '17');

      await editor.watch('misbehave', {accessType: 'read'});
      assert.match((await editor.move('continue')).text, /^main at .* read 00h from misbehave/);
      await editor.watch('P2', {hitCondition: '2'});
      assert.match((await editor.move('continue')).text, /wrote 12h to P2/);

      const refused = await editor.ask('dataBreakpointInfo', {name: 'cpu.pc'});
      assert.deepEqual(refused, {dataId: null, description: 'cpu.pc is not in memory'});
    });

    for (const [how, args, filters] of [
      ['the filter', [], ['diagnostic']], ['the option', ['--stop-on-diagnostic'], []]]) {
      test(`${how} stops on a diagnostic`, async (t) => {
        const editor = await Editor.stoppedAt(t, {...launch, args}, 'round');
        await editor.ask('setExceptionBreakpoints', {filters});
        await editor.type('misbehave = 1');
        const stop = await editor.move('continue');
        assert.deepEqual([stop.reason, stop.name], ['exception', 'main']);
        const info = await editor.ask('exceptionInfo', {threadId: 1});
        assert.match(info.exceptionId, /\.reserved-bit$/);
        assert.ok(info.description.includes(`program.c:${marked('misuse')}`), info.description);
      });
    }

    test('a diagnostic is only printed, unless a stop is asked for', async (t) => {
      const editor = await Editor.stoppedAt(t, launch, 'round');
      await editor.type('misbehave = 1');
      await editor.breakIn(program, [{line: marked('round')}]);
      assert.equal((await editor.move('continue')).reason, 'breakpoint');
      assert.match(editor.printed, /reserved-bit/);
    });

    test('a breakpoint can be set while the board runs', async (t) => {
      const editor = await Editor.launched(t, launch);
      await editor.ask('configurationDone');
      await editor.causing('stopped', () => editor.breakIn(program, [{line: marked('show')}]));
      assert.equal((await editor.stack(1))[0].line, marked('show'));
    });

    test('files are given back as the editor spells them', async (t) => {
      const link = path.join(scratchDir(), 'a link');
      fs.symlinkSync(path.dirname(program), link);
      const editor = await Editor.launched(t, launch, {linesStartAt1: false});
      await editor.breakIn(path.join(link, 'program.c'), [{line: marked('down') - 1}]);
      assert.equal((await editor.begin()).line, marked('down') - 1);
      const {frames} = await editor.move('stepIn');
      assert.equal(frames[0].source.path, path.join(link, 'other.c'));

      const [relative] = await editor.breakIn('firmware/other.c', [{line: frames[0].line}]);
      assert.equal(relative.verified, true);
    });
  });
}
