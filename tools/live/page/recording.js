// Expectations on the screen's text, and saving the run as a board file.
import {byId, element, setText} from './dom.js';
import {send} from './link.js';

/** By text, so that a row that stays on screen keeps its button and its focus. */
let screenRows = new Map();
let lastFile = null;

const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

function makeRow(text) {
  const button = element('button', {type: 'button', ariaLabel: `Expect ${text}`}, 'Expect');
  button.addEventListener('click', () => send('expect', {text, shown: true}));
  return element('li', {}, element('span', {}, text), button);
}

export function showRecording({screen, events, expectations}) {
  const list = byId('screen-rows');
  const texts = screen.map((row) => row.trim().replace(/ +/g, ' '));
  const rows = new Map(texts.map((text) => [text, screenRows.get(text) ?? makeRow(text)]));
  for (const [text, row] of screenRows) {
    if (!rows.has(text)) row.remove();
  }
  [...rows.values()].forEach((row, index) => {
    if (list.children[index] !== row) list.insertBefore(row, list.children[index] ?? null);
  });
  screenRows = rows;
  setText(byId('recorded'), `${counted(events, 'event')}, ${counted(expectations, 'expectation')}`);
}

export function download({name, text}) {
  const href = URL.createObjectURL(new Blob([text], {type: 'application/toml'}));
  element('a', {href, download: name}).click();
  URL.revokeObjectURL(href);
}

/** For saving once the run has ended. */
export function keepFile(file) {
  lastFile = file;
}

export function setUpRecording({hasScreen}) {
  byId('screen').hidden = !hasScreen;
  byId('expect').addEventListener('submit', (event) => {
    event.preventDefault();
    send('expect', {text: byId('expected').value, shown: event.submitter.value === 'shown'});
  });
  byId('save').addEventListener('click', () => lastFile ? download(lastFile) : send('save'));
}
