// The remote, keypads and buttons. A key is down for as long as a pointer or a keyboard key is.
import {byId, element, group} from './dom.js';
import {send} from './link.js';

/** By a key's name. Any other takes the first letter of its name that is free. */
const usualShortcuts = new Map([
  ['up', 'ArrowUp'], ['down', 'ArrowDown'], ['left', 'ArrowLeft'], ['right', 'ArrowRight'],
  ['volume-up', 'ArrowRight'], ['volume-down', 'ArrowLeft'],
  ['channel-up', 'PageUp'], ['channel-down', 'PageDown'],
  ['menu', 'M'], ['power', 'P'],
]);
const signs = new Map([
  ['ArrowUp', '↑'], ['ArrowDown', '↓'], ['ArrowLeft', '←'], ['ArrowRight', '→'],
  ['PageUp', 'PgUp'], ['PageDown', 'PgDn'],
]);

/** By shortcut, such as M or Shift+ArrowUp. */
const keysByShortcut = new Map();
/** By what holds them: a keyboard key's code, or a pointer's id. */
const heldKeys = new Map();

const isDigit = (name) => /^\d$/.test(name);

function move(key, down) {
  key.button.classList.toggle('down', down);
  send('key', {part: key.part, key: key.name, down});
}

function hold(holder, key) {
  if (heldKeys.has(holder) || key.button.matches(':disabled')) return;
  heldKeys.set(holder, key);
  move(key, true);
}

function release(holder) {
  const key = heldKeys.get(holder);
  if (heldKeys.delete(holder) && ![...heldKeys.values()].includes(key)) move(key, false);
}

/** Returns each name's shortcut. A name has the same one on every part. */
function chooseShortcuts(names) {
  const chosen = new Map();
  const offer = (name, shortcut) => {
    if (names.has(name) && !chosen.has(name) && ![...chosen.values()].includes(shortcut)) {
      chosen.set(name, shortcut);
    }
  };
  for (const [name, shortcut] of usualShortcuts) offer(name, shortcut);
  for (const name of [...names].filter(isDigit)) offer(name, name);
  for (const name of names) {
    for (const letter of name.toUpperCase().match(/[A-Z]/g) ?? []) offer(name, letter);
  }
  return chosen;
}

/** The first part that has a name gets its shortcut, and the second gets it with Shift. */
function bindShortcut(key, plain) {
  const prefix = ['', 'Shift+'].find((each) => !keysByShortcut.has(each + plain));
  if (plain === undefined || prefix === undefined) return;
  keysByShortcut.set(prefix + plain, key);
  key.button.setAttribute('aria-keyshortcuts', prefix + plain);
  const sign = (prefix && '⇧') + (signs.get(plain) ?? plain);
  if (sign !== key.name) key.button.append(element('kbd', {ariaHidden: 'true'}, sign));
}

function makeKey(part, name, shortcuts) {
  const button = element('button', {type: 'button'}, name || part);
  const key = {part, name, button};
  bindShortcut(key, shortcuts.get(name.toLowerCase()));
  button.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    button.setPointerCapture(event.pointerId);
    hold(event.pointerId, key);
  });
  button.addEventListener('lostpointercapture', (event) => release(event.pointerId));
  for (const type of ['keydown', 'keyup']) {
    button.addEventListener(type, (event) => {
      if (event.key !== ' ' && event.key !== 'Enter') return;
      event.preventDefault();
      if (type === 'keydown') hold(event.code, key);
    });
  }
  // A screen reader clicks with neither a pointer nor a key.
  button.addEventListener('click', (event) => {
    if (event.detail !== 0) return;
    hold(button, key);
    release(button);
  });
  return button;
}

/** Whether the focused control has a use of its own for this key press. */
export function belongsToControl(event) {
  if (event.ctrlKey || event.altKey || event.metaKey) return true;
  if (event.target.matches('input[type=range]')) return event.key.length > 1;
  return event.target.matches('input, select');
}

function followKeyboard() {
  document.addEventListener('keydown', (event) => {
    const digit = event.code.match(/^Digit(\d)$/)?.[1];
    const plain = digit ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key);
    const key = keysByShortcut.get((event.shiftKey ? 'Shift+' : '') + plain);
    if (!key || belongsToControl(event)) return;
    event.preventDefault();
    hold(event.code, key);
  });
  document.addEventListener('keyup', (event) => release(event.code));
  window.addEventListener('blur', () => [...heldKeys.keys()].forEach(release));
}

export function setUpKeys({parts}) {
  const names = new Set(parts.flatMap((part) => part.keys).map((name) => name.toLowerCase()));
  const shortcuts = chooseShortcuts(names);
  const grid = (className, buttons) =>
    buttons.length > 0 ? [element('div', {className}, ...buttons)] : [];
  const singles = [];
  for (const {name: part, keys} of parts) {
    const make = (name) => makeKey(part, name, shortcuts);
    if (keys.includes('')) {
      singles.push(make(''));
    } else if (keys.length > 0) {
      byId('keys').append(group(part,
          ...grid('keys digits', keys.filter(isDigit).map(make)),
          ...grid('keys', keys.filter((name) => !isDigit(name)).map(make))));
    }
  }
  if (singles.length > 0) byId('keys').append(group('Buttons', ...grid('keys', singles)));
  byId('keys').hidden = names.size === 0;
  followKeyboard();
}
