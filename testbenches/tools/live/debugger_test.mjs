// The live view of a run that is under `tvsim debug`.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import {exampleBoard, scratchDir} from '../../harness/places.mjs';
import {Editor} from '../debug/editor.mjs';
import {Client} from './live_run.mjs';

test('a page has the picture at a breakpoint, and either side lets the board go on', async (t) => {
  const log = path.join(scratchDir(), 'screen.jsonl');
  const editor = await Editor.launched(t,
      {board: exampleBoard('tv-set'), args: ['--live', '--screen-log', log]});
  await editor.breakOn({name: 'menu_toggle_mute'});
  assert.equal((await editor.begin()).name, 'menu_toggle_mute');

  // The page is opened only now, and the board's own events pressed Mute at 0.6 s.
  const client = await Client.open(new URL(editor.printed.match(/http:\S+/)[0]));
  const {paused, reason, time, screen} = client.last.status;
  assert.ok(paused && time > 0.6 && time < 0.8);
  assert.match(reason, /menu_toggle_mute/);
  assert.match(screen[0], /Volume +11/);
  const pixels = client.last.frame.data.subarray(4);
  assert.equal(pixels.length, 640 * 480 * 3);
  assert.ok(new Set(pixels).size > 100);
  client.send('line', {row: 64, width: 600});
  assert.match((await client.until(({line}) => line)).line.svg, />CVBS</);

  await editor.causing('stopped', () => client.step());
  const again = client.until((status) => status.paused && status.time > 0.9);
  assert.equal((await editor.causing('stopped', () => client.send('go'))).reason,
      'function breakpoint');
  await again;

  client.tap('keypad', 'volume-down');
  await client.until(({events}) => events === 2);
  await editor.breakOn({name: 'settings_step'});
  assert.equal((await editor.move('continue')).name, 'settings_step');
  await editor.ask('disconnect');
  await client.closed;
  assert.match(client.last.end.text, /keypad.hold volume-down/);
  await editor.exited;
  assert.match(fs.readFileSync(log, 'utf8'), /muted/);
});
