// Plays an editor's part against `tvsim debug`.
import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

import {DebugClient} from '@vscode/debugadapter-testsupport';

import {buildDir, sourceDir, tvsim} from '../../harness/places.mjs';

const here = 'testbenches/tools/debug';
const PATIENCE_MS = 60_000;

export const rom = (name) => path.join(buildDir, here, `debugged-${name}.hex`);
export const source = (name) => path.join(sourceDir, here, 'firmware', name);

/** firmware/program.c on each CPU. */
export const cpus = [
  {name: '740', launch: {chip: 'm37280mf', rom: rom('740')}, handler: 'tick_interrupt', pin: 'P21'},
  {name: '80C51', launch: {chip: '83c054', rom: rom('mtv')}, handler: 'on_tick', pin: 'P2_1'},
];

/** The number of the one line that holds `text`. */
export function lineWith(file, text) {
  const lines = fs.readFileSync(file, 'utf8').split('\n');
  assert.equal(lines.filter((line) => line.includes(text)).length, 1, text);
  return lines.findIndex((line) => line.includes(text)) + 1;
}

export const marked = (mark, file = 'program.c') => lineWith(source(file), `/* ${mark} */`);

export class Editor extends DebugClient {
  /** The adapter ends with the test. */
  constructor(test, command = [tvsim, 'debug'], options = {}) {
    super(command[0], command[1], 'tvsim');
    this.defaultTimeout = PATIENCE_MS;
    this.process = spawn(command[0], command.slice(1), options);
    this.exited = once(this.process, 'close').then(([status]) => status);
    this.connect(this.process.stdout, this.process.stdin);
    this.printed = '';
    this.errors = '';
    this.on('output', (event) => (this.printed += event.body.output));
    this.process.stderr.on('data', (text) => (this.errors += text));
    test.after(() => {
      this.process.stdin.destroy();
      return this.exited;
    });
  }

  /** Launches a board, which waits for begin(). */
  static async launched(test, launch, initialize = {}) {
    const editor = new Editor(test);
    await editor.ask('initialize', {adapterID: 'tvsim', ...initialize});
    await editor.causing('initialized', () => editor.ask('launch', launch));
    return editor;
  }

  /** Launches a board and runs it to a marked line, where it leaves no breakpoint. */
  static async stoppedAt(test, launch, mark, {file = 'program.c', ...breakpoint} = {}) {
    const editor = await Editor.launched(test, launch);
    await editor.breakIn(source(file), [{line: marked(mark, file), ...breakpoint}]);
    await editor.begin();
    await editor.breakIn(source(file), []);
    return editor;
  }

  async ask(command, args) {
    return (await this.send(command, args)).body;
  }

  /** The body of the event that `action` leads to. The end of the run is no such event. */
  async causing(name, action) {
    const coming = new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`no ${name} event`)), PATIENCE_MS).unref();
      const ended = () => reject(new Error(`the run ended before ${name}:\n${this.printed}`));
      this.once(name, (event) => {
        clearTimeout(timer);
        this.off('terminated', ended);
        resolve(event.body);
      });
      this.once('terminated', ended);
    });
    return (await Promise.all([coming, action()]))[0];
  }

  /** Sends a request that lets the board go on, and tells where it stops next. */
  async move(command, args = {}) {
    const stop = await this.causing('stopped', () =>
      this.ask(command, {threadId: this.threadId ?? 1, ...args}));
    this.threadId = stop.threadId;
    const frames = await this.stack();
    return {...stop, frames, name: frames[0].name, line: frames[0].line};
  }

  begin() {
    return this.move('configurationDone');
  }

  async finish(command = 'continue') {
    return (await this.causing('exited', () => this.ask(command, {threadId: 1}))).exitCode;
  }

  async stack(threadId = this.threadId) {
    return (await this.ask('stackTrace', {threadId})).stackFrames;
  }

  async breakIn(file, breakpoints) {
    return (await this.ask('setBreakpoints', {source: {path: file}, breakpoints})).breakpoints;
  }

  async breakOn(...breakpoints) {
    return (await this.ask('setFunctionBreakpoints', {breakpoints})).breakpoints;
  }

  async watch(name, options = {}) {
    const {dataId, description} = await this.ask('dataBreakpointInfo', {name});
    assert.ok(dataId, description);
    const breakpoints = [{dataId, ...options}];
    return (await this.ask('setDataBreakpoints', {breakpoints})).breakpoints[0];
  }

  async value(expression, frameId) {
    return (await this.ask('evaluate', {expression, frameId, context: 'watch'})).result;
  }

  async type(expression) {
    return (await this.ask('evaluate', {expression, context: 'repl'})).result;
  }

  /** A value's or a scope's members, by name. */
  async open({variablesReference}, paging = {}) {
    const {variables} = await this.ask('variables', {variablesReference, ...paging});
    return Object.fromEntries(variables.map((each) => [each.name, each]));
  }

  async scopes(level = 0) {
    const {scopes} = await this.ask('scopes', {frameId: (await this.stack())[level].id});
    return Object.fromEntries(scopes.map((each) => [each.name, each]));
  }

  async scope(name, level = 0) {
    return this.open((await this.scopes(level))[name]);
  }

  async bytes(memoryReference, count, offset = 0) {
    const {data} = await this.ask('readMemory', {memoryReference, count, offset});
    return [...Buffer.from(data, 'base64')];
  }
}
