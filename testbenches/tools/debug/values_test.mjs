import assert from 'node:assert/strict';
import {describe, test} from 'node:test';

import {cpus, Editor, marked, rom, source} from './editor.mjs';

async function expectValues(editor, expected) {
  const found = {};
  for (const text of Object.keys(expected)) found[text] = await editor.value(text);
  assert.deepEqual(found, expected);
}

for (const {name, launch, pin} of cpus) {
  describe(name, () => {
    const fifthRound = (t, mark) => Editor.stoppedAt(t, launch, mark, {condition: 'count == 5'});

    test('globals, and statics of one name', async (t) => {
      const editor = await fifthRound(t, 'show');
      const globals = await editor.scope('Globals');
      assert.deepEqual(
        ['total', 'table', 'program:count', 'other:count'].map((each) => globals[each].value),
        ['30', '{4, 5, 2, 3}', '5', '196']);
      assert.equal(globals.total.type, name === '740' ? '2 bytes' : 'unsigned int');
      const page = await editor.open(globals.table, {filter: 'indexed', start: 1, count: 2});
      assert.deepEqual(Object.values(page).map((each) => [each.evaluateName, each.value]),
        [['table[1]', '5'], ['table[2]', '2']]);

      await editor.breakOn({name: 'count_down'});
      await editor.move('continue');
      assert.equal(await editor.value('count'), '196');
      await assert.rejects(editor.open(globals.table), /has gone on/);
    });

    test('locals, and none of another function', async (t) => {
      const editor = await fifthRound(t, 'twice-return');
      assert.equal((await editor.scope('Locals')).result.value, '10');
      await assert.rejects(editor.value('amount'), /'amount' is no variable/);
      const {amount} = await editor.scope('Locals', 1);
      assert.match(amount.value, name === '740' ? /^5$/ : /^5$|^<in registers that a later call/);
    });

    test('all that is listed can be evaluated by its name', async (t) => {
      const editor = await fifthRound(t, 'twice-more');
      for (const scope of Object.values(await editor.scopes())) {
        for (const each of Object.values(await editor.open(scope))) {
          assert.equal(await editor.value(each.evaluateName), each.value, each.evaluateName);
        }
      }
    });

    test('a register, its bits and its pins agree, also once it is set', async (t) => {
      const editor = await fifthRound(t, 'show');
      await expectValues(editor, {'P2': '0x06', 'P2.1': '1', 'P2.0': '0', 'p2 + 1': '7'});
      assert.equal(await editor.value(`pins.${pin}`), '1 (5 V)');
      const {variablesReference} = (await editor.scopes()).Peripherals;
      const set = await editor.ask('setVariable', {variablesReference, name: 'P2', value: '$81'});
      assert.equal(set.value, '0x81');
      assert.equal((await editor.scope('Pins'))[pin].value, '0 (0 V)');
      assert.equal((await editor.move('next')).line, marked('down'));
    });

    test('a value that is set is the one that the firmware uses', async (t) => {
      const editor = await fifthRound(t, 'round');
      const {variablesReference} = (await editor.scopes()).Globals;
      await editor.ask('setVariable', {variablesReference, name: 'total', value: '250 * 4'});
      await editor.ask('setExpression', {expression: 'count', value: '0x10'});
      await assert.rejects(editor.type('count = 256'), /256 does not fit 8 bits/);
      await editor.move('next');
      await editor.move('next');
      assert.equal(await editor.value('total'), `${1000 + 2 * 17}`);
      await assert.rejects(editor.value('total = 0'), /only the console can assign/);
    });

    test('the PC can be set', async (t) => {
      const editor = await fifthRound(t, 'call');
      const [wait] = await editor.breakIn(source('program.c'), [{line: marked('wait')}]);
      await editor.type(`pc = ${wait.instructionReference}`);
      assert.equal((await editor.move('next')).line, marked('sum'));
      assert.equal(await editor.value('total'), `${2 * (1 + 2 + 3 + 4)}`);
    });

    test('memory', async (t) => {
      const editor = await fifthRound(t, 'show');
      const {memoryReference} = (await editor.scope('Globals')).table;
      assert.deepEqual(await editor.bytes(memoryReference, 4), [4, 5, 2, 3]);
      await editor.ask('writeMemory', {memoryReference, offset: 1, data: btoa('\x09\x08')});
      await expectValues(editor, {
        'table': '{4, 9, 8, 3}', '*(uint16_t*)(&table[0] + 1),x': '0x809',
        'memory[&table[3]]': '0x03'});
      await assert.rejects(editor.ask('writeMemory', {memoryReference, data: '!'}), /base64/);

      const [end, last] = name === '740' ? ['0xFFFE', 2] : ['0x3FFD', 3];
      const cut = await editor.ask('readMemory', {memoryReference: end, count: 8});
      assert.deepEqual([atob(cut.data).length, cut.unreadableBytes], [last, 8 - last]);
    });

    test('disassembly on both sides of the PC', async (t) => {
      const editor = await fifthRound(t, 'down');
      const [{instructionPointerReference: memoryReference}] = await editor.stack();
      const list = async (args) => (await editor.ask('disassemble', args)).instructions;
      const around = await list({memoryReference, instructionOffset: -8, instructionCount: 12});
      assert.equal(around.length, 12);
      assert.deepEqual([around[8].address, around[8].line], [memoryReference, marked('down')]);
      assert.match(around[8].instruction, /^(jsr|lcall) _count_down$/i);
      for (let i = 1; i < around.length; ++i) {
        const size = around[i - 1].instructionBytes.split(' ').length;
        assert.equal(Number(around[i].address), Number(around[i - 1].address) + size);
      }
      const edge = await list({memoryReference: '0x0', instructionOffset: -2, instructionCount: 3});
      assert.deepEqual(edge.map((each) => each.address), ['-1', '-1', '0x0000']);
    });
  });
}

test('the datasheets\' fields and flags', async (t) => {
  const m740 = await Editor.stoppedAt(t, cpus[0].launch, 'round');
  assert.equal((await m740.open((await m740.scope('Peripherals')).ICON2)).CKE.value, '1');
  await expectValues(m740, {'ICON2': '0x08', 'CKE': '1', 'ps.I': '0', 'cpu.s': '0xFD'});
  await m740.type('ICON2.SIOE = 1');
  assert.equal(await m740.value('ICON2'), '0x0C');

  const mtv = await Editor.stoppedAt(t, cpus[1].launch, 'round');
  await expectValues(mtv, {'TMOD.MODE0': '2', 'TR0': '1', 'IE': '0x82', 'sfr[0xA8]': '0x82'});
  await mtv.type('ACC = 7');
  await mtv.type('RS0 = 1');
  await mtv.type('r1 = 9');
  await expectValues(mtv, {'a': '0x07', 'psw.P': '1', 'memory[9]': '0x09'});
});

test('SDCC\'s types', async (t) => {
  const launch = {chip: '83c054', rom: rom('types')};
  const editor = await Editor.stoppedAt(t, launch, 'idle', {file: 'types.c'});
  await expectValues(editor, {
    'corners[0]': '{x = -300, y = 7}', 'anywhere->x': '400', '(in_ram + 1)->y': '9',
    'anywhere[-1].y': '7', 'flags': '{low = 5, high = -2}', 'greeting[1] == \'I\'': '1',
    '*text': '72', 'big': '-100000', 'ratio * 2': '3', 'ready': '1', 'far_byte': '77',
    '&corners[1] - in_ram': '1', '(uint8_t)corners[0].x': '212'});
  assert.match(await editor.value('hook'), /<_idle>$/);
  for (const line of ['flags.high = -8', 'ratio = 0.25', 'ready = 0', 'anywhere->x = -1']) {
    await editor.type(line);
  }
  await expectValues(editor, {
    'flags': '{low = 5, high = -8}', 'ratio': '0.25', 'ready': '0', 'corners[1].x': '-1'});
  await assert.rejects(editor.value('corners[0].z'), /unknown member 'z'/);
});

test('expressions follow C', async (t) => {
  const editor = await Editor.stoppedAt(t, cpus[0].launch, 'round');
  await expectValues(editor, {
    '2 + 3 * 4': '14', '(2 + 3) * 4': '20', '10 - 4 - 3': '3', '-7 / 2': '-3', '-7 % 2': '-1',
    '1 << 2 + 1': '8', '6 & 3 == 3': '0', '1 | 6 ^ 3 & 5': '7', '!0 + ~0': '0', '3 > 2 > 1': '0',
    '0x2A + $2A + 2Ah + 0b101010': '168', '0 && 1 / 0': '0', '1 || unknown': '1', '5 / 2.0': '2.5',
    '(int8_t)200': '-56', '(unsigned long)-1': '4294967295', '255,x': '0xFF',
    '1.5ms + 2 * 250 us': '2 ms', 'time > 1ms && time < 1s': '1', 'P21.volts < 500mV': '1'});
  for (const [text, error] of Object.entries({
    '1 / 0': /divide by zero/, '1 << 64': /cannot shift/, 'time > 5': /needs a unit/,
    '(1': /expected '\)' at the end/, '1 2': /expected an operator at '2'/, '12q': /not a number/,
    'total.x': /gives no type/, 'memory[70000]': /not an address/, 'cpu + 1': /not a number/,
    [`${'('.repeat(99)}1`]: /nest only/, ['1+'.repeat(600)]: /1000 characters/})) {
    await assert.rejects(editor.value(text), error, text);
  }
});
