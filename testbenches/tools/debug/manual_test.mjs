// Follows "Finding a bug" in docs/debugging.md, with the page's own files and outputs.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {test} from 'node:test';

import {buildDir, scratchDir, sourceDir} from '../../harness/places.mjs';
import {Editor, lineWith} from './editor.mjs';

const page = fs.readFileSync(path.join(sourceDir, 'docs/debugging.md'), 'utf8');
const blocks = [...page.matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```/gm)]
  .map(([, language, file, text]) => ({language, file, text}));
const textsIn = (language) =>
  blocks.filter((block) => block.language === language).map((block) => block.text);

test('the manual finds its planted bug', async (t) => {
  const root = scratchDir();
  fs.symlinkSync(path.join(sourceDir, 'platforms'), path.join(root, 'platforms'));
  for (const {file, text} of blocks.filter((block) => block.file)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), {recursive: true});
    fs.writeFileSync(path.join(root, file), text);
  }
  const env = {...process.env, PATH: `${buildDir}:${process.env.PATH}`};
  const build = () => execFileSync('sh', ['-c', textsIn('sh')[0]], {cwd: root, env});
  build();
  const folder = path.join(root, 'level');
  const program = path.join(folder, 'level.c');
  const launchFile = textsIn('json')[0].replace('${workspaceFolder}', folder);
  const [launch] = JSON.parse(launchFile).configurations;
  const [culprit, stack, dialogue] = textsIn('text');

  const editor = await Editor.launched(t, launch);
  await editor.breakIn(program, [{line: lineWith(program, 'IE = ')}]);
  await editor.begin();
  assert.equal((await editor.scope('Globals')).volume.value, '20');

  const {variablesReference} = (await editor.scopes()).Globals;
  const {dataId} = await editor.ask('dataBreakpointInfo', {variablesReference, name: 'volume'});
  await editor.ask('setDataBreakpoints', {breakpoints: [{dataId}]});
  const {frames} = await editor.move('continue');
  assert.ok(editor.printed.endsWith(culprit), editor.printed);
  assert.equal(frames.map((frame) => `${frame.name}\n`).join(''), stack);

  const exchanges = [...dialogue.matchAll(/^> (.*)\n(.*)$/gm)];
  assert.equal(exchanges.length, 2);
  for (const [, typed, answer] of exchanges) assert.equal(await editor.type(typed), answer);

  await editor.move('evaluate', {expression: 'run 1ms'});
  assert.equal(await editor.value('PWM1.PV'), '63');

  fs.writeFileSync(program, fs.readFileSync(program, 'utf8').replace('next++', '++next'));
  build();
  await editor.breakIn(program, []);
  assert.match((await editor.move('restart')).text, /wrote 00h/);
  assert.match((await editor.move('continue')).text, /^main at level.c:\d+ wrote 14h/);
  assert.equal(await editor.finish(), 0);
});
