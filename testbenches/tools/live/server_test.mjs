// The server's guards, each tried on a run that the test itself has started.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import test from 'node:test';
import {exampleBoard} from '../../harness/places.mjs';
import {Client, startLive} from './live_run.mjs';

const board = [exampleBoard('no-cpu')];
const upgrade = {
  'Connection': 'Upgrade',
  'Upgrade': 'websocket',
  'Sec-WebSocket-Version': '13',
  'Sec-WebSocket-Key': Buffer.alloc(16).toString('base64'),
};

/** It always connects to the run's own port, whatever the headers say. */
function ask({hostname, port, pathname}, options = {}) {
  return new Promise((resolve, reject) => {
    const request = http.request({hostname, port, path: pathname, ...options}, (response) => {
      resolve(response.resume());
    });
    request.on('upgrade', (response, socket) => {
      socket.destroy();
      resolve(response);
    });
    request.on('error', reject).end();
  });
}

const statusOf = async (address, options) => (await ask(address, options)).statusCode;

test('listens on loopback alone, with a new token for each run', async (t) => {
  const [{address}, other] = await Promise.all([startLive(t, board), startLive(t, board)]);
  assert.match(address.href, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  assert.notEqual(address.pathname, other.address.pathname);
  const port = Number(address.port).toString(16).toUpperCase().padStart(4, '0');
  assert.match(fs.readFileSync('/proc/net/tcp', 'utf8'),
      new RegExp(` 0100007F:${port} 00000000:0000 0A `));
});

test('refuses a wrong token, host or origin', async (t) => {
  const {address} = await startLive(t, board);
  const {origin, pathname, port} = address;
  const nearMiss = pathname.slice(0, -2) + (pathname.at(-2) === '0' ? '1/' : '0/');
  for (const [headers, accepted] of [[{}, 200], [{...upgrade, Origin: origin}, 101]]) {
    assert.equal(await statusOf(address, {headers}), accepted);
    for (const target of ['/', '//', '/main.js', nearMiss, pathname.slice(0, -2)]) {
      assert.equal(await statusOf(address, {headers, path: target}), 403, target);
    }
    for (const Host of [`tv.invalid:${port}`, '127.0.0.1', `${address.host}.invalid`]) {
      assert.equal(await statusOf(address, {headers: {...headers, Host}}), 403, Host);
    }
    assert.equal(await statusOf(address, {headers, setHost: false}), 403);
    for (const Origin of ['null', 'http://tv.invalid', `${origin}0`, [origin, 'null']]) {
      assert.equal(await statusOf(address, {headers: {...headers, Origin}}), 403, Origin);
    }
  }
  assert.equal(await statusOf(address, {headers: upgrade}), 403);
});

test('serves only its own page, which may load nothing else', async (t) => {
  const {address, folder} = await startLive(t, board);
  fs.writeFileSync(path.join(folder, 'own.js'), '');
  for (const name of ['own.js', `../..${folder}/own.js`, '%2e%2e/main.js', `${folder}/own.js`]) {
    assert.equal(await statusOf(address, {path: address.pathname + name}), 404, name);
  }
  assert.equal(await statusOf(address, {method: 'POST'}), 405);
  assert.match((await ask(address)).headers['content-security-policy'],
      /^default-src 'none'.*frame-ancestors 'none'/);
});

test('lets no request name a file', async (t) => {
  const {address, folder} = await startLive(t, board);
  const client = await Client.open(address);
  assert.deepEqual(client.last.board.parts.find(({name}) => name === 'monitor').forms, []);
  const act = (action, values) => client.refusal('act', {part: 'monitor', action, values});
  assert.match(await act('save', {file: 'frame.png'}), /names a file/);
  assert.match(await act('save frame.png', {}), /unknown action/);
  assert.deepEqual(fs.readdirSync(folder), []);
});

test('explains a bad message, and goes on', async (t) => {
  const live = await startLive(t, board);
  const client = await Client.open(live.address);
  for (const [type, fields, reason] of [
    ['dance', {}, /'dance' is not a type/],
    ['speed', {speed: 0}, /speed must be from/],
    ['key', {part: 'reset'}, /not understood/],
    ['key', {part: 'video', key: 'menu', down: true}, /unknown key/],
    ['watch', {nets: ['HSINC']}, /did you mean 'HSYNC'/],
    ['watch', {nets: Array(65).fill('HSYNC')}, /at most 64/],
    ['act', {part: 'video', action: 'set', values: {noise: '11V'}}, /too large/],
    ['act', {part: 'HSYNC', action: 'force', values: {to: 'low'}}, /unknown part/],
    ['expect', {text: 'NOWHERE', shown: true}, /not on screen now/],
  ]) {
    assert.match(await client.refusal(type, fields), reason);
  }
  assert.equal((await client.runFor(0.05)).events, 0);
  assert.equal((await live.interrupt()).status, 0);
});

test('closes a page whose messages are too long, too many or not text', async (t) => {
  const {address} = await startLive(t, board);
  const closeCode = async (misbehave) => {
    const client = await Client.open(address);
    await misbehave(client);
    return client.closed;
  };
  assert.equal(await closeCode(async (client) => {
    client.socket.send('{"type":"save"}'.padEnd(4096));
    await client.next('file');
    client.socket.send('{"type":"save"}'.padEnd(4097));
  }), 1009);
  assert.equal(await closeCode((client) => client.socket.send(Buffer.from('{}'))), 1003);
  assert.equal(await closeCode((client) => {
    for (let i = 0; i < 10000; ++i) client.send('ready');
  }), 1008);
  await (await Client.open(address)).runFor(0.05);
});

test('takes eight pages, and idle connections keep none out', async (t) => {
  const live = await startLive(t, board);
  const {address} = live;
  for (let i = 0; i < 100; ++i) {
    await once(net.connect(address.port, address.hostname).on('error', () => {}), 'connect');
  }
  for (let i = 0; i < 8; ++i) await Client.open(address);
  await assert.rejects(Client.open(address), /503/);
  assert.equal((await live.interrupt()).status, 0);
});

test('sends a slow page no more than it has shown', async (t) => {
  const {address} = await startLive(t, board);
  const [slow, quick] = [await Client.open(address), await Client.open(address)];
  slow.takesUpdates = false;
  const before = slow.statuses;
  await quick.until(() => quick.statuses > before + 15);
  assert.ok(slow.statuses <= before + 4);
  const {time} = await quick.pause();
  slow.send('ready');
  await slow.until((status) => status.time === time);
  assert.ok(slow.last.frame.data.equals(quick.last.frame.data));
});

test('drops a page that asks for frames and reads none', async (t) => {
  const {address} = await startLive(t, board);
  const [deaf, quick] = [await Client.open(address), await Client.open(address)];
  deaf.socket.pause();
  quick.on('frame', () => deaf.send('ready'));
  await quick.next('frame', () => quick.frames > 90);
  deaf.socket.resume();
  assert.equal(await deaf.closed, 1006);
});
