// How sessions begin and end, and what editors send that they should not.
import assert from 'node:assert/strict';
import {execFileSync, spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {test} from 'node:test';
import {setTimeout} from 'node:timers/promises';

import {scratchDir, sourceDir, tvsim} from '../../harness/places.mjs';
import {cpus, Editor, marked, rom, source} from './editor.mjs';

const program = source('program.c');
const {launch} = cpus[1];

const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
const request = (seq, command, args) =>
  framed(JSON.stringify({seq, type: 'request', command, arguments: args}));

/** Fails on any byte that is not part of a message. */
function messagesIn(bytes) {
  const messages = [];
  while (bytes.length > 0) {
    const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(bytes.toString('latin1', 0, 40));
    const end = header.length + Number(length);
    messages.push(JSON.parse(bytes.subarray(header.length, end)));
    bytes = bytes.subarray(end);
  }
  return messages;
}

test('requests need not wait for answers, and breakpoints may precede the launch', async (t) => {
  const editor = new Editor(t);
  const changes = [];
  editor.on('breakpoint', (event) => changes.push(event.body.breakpoint));
  editor.ask('initialize', {adapterID: 'tvsim'});
  const early = editor.breakIn(program, [{line: marked('blank')}]);
  editor.ask('configurationDone');
  assert.equal((await editor.move('launch', launch)).line, marked('call'));
  const [{id, verified}] = await early;
  assert.equal(verified, false);
  assert.deepEqual(changes.map((each) => [each.id, each.verified, each.line]),
    [[id, true, marked('call')]]);
});

test('a restart keeps the breakpoints, and takes the firmware as it now is', async (t) => {
  const folder = scratchDir();
  const install = (name) => {
    for (const file of fs.readdirSync(path.dirname(rom(name)))) {
      if (!file.startsWith(`debugged-${name}.`) || file.endsWith('.dir')) continue;
      fs.copyFileSync(path.join(path.dirname(rom(name)), file),
        path.join(folder, `rom${path.extname(file)}`));
    }
  };
  install('mtv');
  const editor = await Editor.launched(t, {chip: '83c054', rom: 'rom.hex', cwd: folder});
  const [{id}] = await editor.breakIn(program, [{line: marked('call'), hitCondition: '% 2'}]);
  await editor.breakOn({name: 'idle'});
  await editor.begin();
  const time = await editor.value('time');
  await editor.move('continue');
  assert.deepEqual((await editor.move('restart')).hitBreakpointIds, [id]);
  assert.equal(await editor.value('time'), time);

  await editor.watch('table[1]', {condition: 'table[1] == 1'});
  const otherChip = await editor.move('restart', {arguments: cpus[0].launch});
  assert.deepEqual([otherChip.reason, await editor.value('count')], ['breakpoint', '2']);

  install('types');
  const again = {chip: '83c054', rom: 'rom.hex', cwd: folder};
  assert.equal((await editor.move('restart', {arguments: again})).name, 'idle');
});

test('a data breakpoint follows its variable into another build', async (t) => {
  const editor = await Editor.stoppedAt(t, launch, 'round');
  await editor.watch('total', {condition: 'total == 6'});
  await editor.move('restart', {arguments: cpus[0].launch});
  assert.equal(await editor.value('total'), '6');
});

test('a run that has ended gives its verdict, and can be restarted', async (t) => {
  const editor = await Editor.launched(t, {...launch, for: '20ms', args: ['--until-pc', '0x3FFF']});
  const ended = editor.waitForEvent('terminated');
  assert.equal(await editor.finish('configurationDone'), 1);
  await ended;
  assert.match(editor.printed, /was not reached/);
  await assert.rejects(editor.ask('next', {threadId: 1}), /no board is running/);
  assert.equal(await editor.finish('restart'), 1);
});

test('without debugging, nothing stops', async (t) => {
  const editor =
    await Editor.launched(t, {...launch, for: '20ms', noDebug: true, stopOnEntry: true});
  await editor.breakIn(program, [{line: marked('call')}]);
  assert.equal(await editor.finish('configurationDone'), 0);
});

test('a launch that fails says why, and another can follow', async (t) => {
  const editor = new Editor(t);
  await assert.rejects(editor.ask('initialize', {pathFormat: 'uri'}), /'pathFormat' must be/);
  for (const [args, error] of [
    [{}, /either 'board'/], [{board: 5}, /'board' must be text/],
    [{board: '-{x}.toml'}, /-\{x\}\.toml/],
    [{...launch, cwd: '/nowhere'}, /cannot be 'cwd'/], [{...launch, set: ['chip.xtl=1']}, /xtal/],
    [{...launch, args: ['--vdc']}, /--vcd/], [{...launch, args: ['--help']}, /start no run/]]) {
    await assert.rejects(editor.ask('launch', args), error);
  }
  await assert.rejects(editor.ask('attach', {}), /'launch'/);
  await editor.causing('initialized', () => editor.ask('launch', launch));
  await assert.rejects(editor.ask('launch', launch), /already/);
});

test('faulty and unknown requests are refused, and the session goes on', async (t) => {
  const editor = await Editor.stoppedAt(t, launch, 'call');
  for (const [command, args, error] of [
    ['stepBack', {}, /no request 'stepBack'/], ['stackTrace', {}, /'threadId' is missing/],
    ['stackTrace', {threadId: 7}, /no thread 7/], ['scopes', {frameId: 1900}, /no frame/],
    ['variables', {variablesReference: 1e12}, /32 bits/], ['evaluate', {expression: []}, /text/],
    ['readMemory', {memoryReference: 'x', count: 1}, /not a memory reference/],
    ['readMemory', {memoryReference: '0x0', count: -1}, /0 or more/],
    ['disassemble', {memoryReference: '0x0', instructionCount: 1e9}, /at most/],
    ['setBreakpoints', {source: {path: program}, breakpoints: [5]}, /list of objects/],
    ['exceptionInfo', {threadId: 1}, /not stopped on a diagnostic/]]) {
    await assert.rejects(editor.ask(command, args), error, command);
  }
  editor.process.stdin.write(framed('{"seq": ') + framed('['.repeat(1e5)) + framed('7'));
  assert.equal((await editor.move('next')).line, marked('wait'));
  assert.match(editor.printed, /not JSON[^]*nested more than 64[^]*not a JSON object/);
});

test('what is not the protocol ends the adapter, with the cause', () => {
  for (const [input, error] of [
    ['help\n', /'help' is not a header/], ['Content-Length: 99999999999\r\n\r\n', /past the limit/],
    ['Content-Length: -1\r\n\r\n', /not a header/], ['x'.repeat(5000), /not a header/]]) {
    const {status, stdout, stderr} = spawnSync(tvsim, ['debug'], {input, encoding: 'utf8'});
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, error);
  }
});

test('standard output holds only messages, even when the run writes to it', async (t) => {
  const editor = new Editor(t);
  const chunks = [];
  editor.process.stdout.on('data', (chunk) => chunks.push(chunk));
  const args = ['--vcd', '-', '--pins', 'P2'];
  const input = request(1, 'launch', {...launch, for: '60ms', args, name: 'é'});
  for (const byte of Buffer.from(input)) editor.process.stdin.write(Buffer.of(byte));
  await editor.causing('terminated',
    () => editor.process.stdin.write(request(2, 'configurationDone')));
  editor.process.stdin.end();
  assert.equal(await editor.exited, 0);
  const messages = messagesIn(Buffer.concat(chunks));
  assert.deepEqual(messages.map((each) => each.seq), messages.map((each, index) => index + 1));
  assert.match(editor.printed, /\$enddefinitions/);
  assert.equal(editor.errors, '');
});

const endings = {
  'a disconnect': (editor) => editor.ask('disconnect'),
  'a terminate request': (editor) => editor.ask('terminate').then(() => editor.process.stdin.end()),
  'a closed input': (editor) => editor.process.stdin.end(),
  'a closed output': (editor) => {
    editor.process.stdout.destroy();
    editor.process.stdin.write(request(99, 'threads'));
  },
  'a termination signal': (editor) => editor.process.kill('SIGTERM'),
};
for (const [ending, end] of Object.entries(endings)) {
  for (const moment of ['before the start', 'at a breakpoint', 'while running']) {
    test(`${ending} ${moment} leaves whole files`, async (t) => {
      const cwd = scratchDir();
      const args = ['--vcd', 'trace.vcd.gz', '--pins', 'P2', '--state', 'state.json'];
      const editor = await Editor.launched(t, {...launch, cwd, args});
      if (moment !== 'before the start') {
        await editor.breakOn({name: 'add', hitCondition: '3'});
        await editor.begin();
      }
      if (moment === 'while running') await editor.ask('continue', {threadId: 1});
      await end(editor);
      assert.equal(await editor.exited, 0);
      assert.deepEqual(fs.readdirSync(cwd).sort(), ['state.json', 'trace.vcd.gz']);
      assert.match(execFileSync('zcat', ['trace.vcd.gz'], {cwd}).toString(), /\$enddefinitions/);
      assert.equal(JSON.parse(fs.readFileSync(path.join(cwd, 'state.json'))).format, 1);
    });
  }
}

test('the files are finished even if the editor kills the adapter\'s whole group', async (t) => {
  const cwd = scratchDir();
  const editor = new Editor(t, [tvsim, 'debug'], {detached: true});
  await editor.ask('launch', {...launch, cwd, args: ['--state', 'state.json']});
  const written = new Promise((resolve) => {
    const watcher = fs.watch(cwd, (event, file) => file === 'state.json' && resolve());
    t.after(() => watcher.close());
  });
  process.kill(-editor.process.pid, 'SIGKILL');
  await Promise.race([written, setTimeout(editor.defaultTimeout, null, {signal: t.signal})]);
  assert.equal(JSON.parse(fs.readFileSync(path.join(cwd, 'state.json'))).format, 1);
});

test('a disconnect frees a launch that waits for a pipe', async (t) => {
  const pipe = path.join(scratchDir(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const editor = new Editor(t);
  const launching = assert.rejects(editor.ask('launch', {...launch, args: ['--vcd', pipe]}));
  await editor.ask('disconnect');
  await launching;
});

test('a run that is killed is reported', async (t) => {
  const editor = await Editor.stoppedAt(t, launch, 'call');
  const {pid} = editor.process;
  const child = Number(fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
  assert.ok(child > 0);
  const {exitCode} = await editor.causing('exited', () => process.kill(child, 'SIGKILL'));
  assert.equal(exitCode, 137);
  assert.match(editor.printed, /ended by a signal/);
});

test('the VS Code extension starts the adapter, and offers the keys that it takes', async (t) => {
  const folder = path.join(sourceDir, 'editors/vscode');
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json')));
  const [offered] = manifest.contributes.debuggers;
  const env = {PATH: `${path.dirname(tvsim)}:${process.env.PATH}`};
  const editor = new Editor(t, [path.join(folder, offered.program)], {env});
  for (const key of Object.keys(offered.configurationAttributes.launch.properties)) {
    const others = key === 'board' ? {} : launch;
    await assert.rejects(editor.ask('launch', {...others, [key]: 5}), RegExp(`'${key}' must be`));
  }
});

test('the VS Code extension says so if it cannot find tvsim', async (t) => {
  const env = {...process.env, TVSIM: '/nowhere/tvsim'};
  const editor = new Editor(t, [path.join(sourceDir, 'editors/vscode/tvsim-debug')], {env});
  await assert.rejects(editor.ask('initialize', {}), /tvsim was not found/);
});
