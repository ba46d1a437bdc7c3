// Starts `tvsim run --live`, and talks to it as its page would.
import assert from 'node:assert/strict';
import {spawn, spawnSync} from 'node:child_process';
import {EventEmitter, once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import WebSocket from 'ws';
import {scratchDir, tvsim} from '../../harness/places.mjs';

/** The run ends with the test `t`. Relative paths are in its own `folder`. */
export async function startLive(t, options, folder = scratchDir()) {
  const child = spawn(tvsim, ['run', ...options, '--live'], {cwd: folder});
  t.after(() => child.kill('SIGKILL'));
  let output = '';
  const ended = once(child, 'close').then(([status]) => ({status, output}));
  child.stdout.on('data', (text) => output += text);
  const address = await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => {
      output += text;
      const found = output.match(/(http:\S+)\n/);
      if (found) resolve(new URL(found[1]));
    });
    ended.then(() => reject(new Error(`tvsim gave no address: ${output}`)));
  });
  const interrupt = () => {
    child.kill('SIGINT');
    return ended;
  };
  return {address, folder, pid: child.pid, ended, interrupt, output: () => output};
}

export function writeBoard(text, folder = scratchDir()) {
  const file = path.join(folder, 'board.toml');
  fs.writeFileSync(file, text);
  return file;
}

/** Runs a saved file in a new folder, and requires the same bytes in each of `files`. */
export function assertReplays(text, options, live, files) {
  const folder = scratchDir();
  const {status, stdout, stderr} = spawnSync(
      tvsim, ['run', writeBoard(text, folder), ...options], {cwd: folder, encoding: 'utf8'});
  assert.equal(status, 0, stdout + stderr + text);
  for (const file of files) {
    const [first, again] = [live.folder, folder].map((at) => fs.readFileSync(path.join(at, file)));
    assert.ok(first.length > 0 && first.equals(again), `${file} differs for\n${text}`);
  }
  return stdout;
}

export class Client extends EventEmitter {
  /** The last message of each type. */
  last = {};
  frames = 0;
  statuses = 0;
  takesUpdates = true;

  static async open(address) {
    const client = new Client(address);
    await client.next('status');
    return client;
  }

  constructor(address) {
    super();
    this.socket = new WebSocket(`ws://${address.host}${address.pathname}`,
        {origin: address.origin});
    this.closed = new Promise((resolve) => this.socket.on('close', resolve));
    this.socket.on('error', (error) => this.failure = error);
    this.socket.on('message', (data, binary) => {
      const message = binary ? {type: 'frame', data} : JSON.parse(data);
      this.last[message.type] = message;
      if (binary) ++this.frames;
      if (message.type === 'status') ++this.statuses;
      if (message.type === 'status' && this.takesUpdates) this.send('ready');
      this.emit(message.type, message);
    });
  }

  send(type, fields = {}) {
    this.socket.send(JSON.stringify({type, ...fields}));
  }

  /** The next message of a type that passes a test. */
  next(type, passes = () => true) {
    return new Promise((resolve, reject) => {
      const listener = (message) => {
        if (!passes(message)) return;
        this.off(type, listener);
        resolve(message);
      };
      this.on(type, listener);
      this.closed.then((code) => reject(this.failure ?? new Error(`closed with ${code}`)));
    });
  }

  until(passes) {
    return this.next('status', passes);
  }

  runFor(seconds) {
    const end = this.last.status.time + seconds;
    return this.until(({time}) => time >= end);
  }

  pause() {
    this.send('pause');
    return this.until(({paused}) => paused);
  }

  step() {
    const before = this.last.status.time;
    this.send('step');
    return this.until(({paused, time}) => paused && time > before);
  }

  tap(part, key = '') {
    for (const down of [true, false]) this.send('key', {part, key, down});
  }

  async refusal(type, fields) {
    this.send(type, fields);
    return (await this.next('refusal')).text;
  }

  async save() {
    this.send('save');
    return (await this.next('file')).text;
  }
}
