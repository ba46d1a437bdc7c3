// The watched nets, and the diagnostics.
import {byId, element, setText} from './dom.js';
import {send} from './link.js';

const mostNets = 64;
/** By name. */
const netRows = new Map();

const askForNets = () => send('watch', {nets: [...netRows.keys()]});

function addNet(name) {
  if (netRows.has(name) || netRows.size === mostNets) return;
  const level = element('td', {className: 'level'});
  const bar = element('progress', {value: 0, ariaHidden: 'true'});
  const volts = element('td', {className: 'volts'});
  const remove = element('button', {type: 'button', ariaLabel: `Stop watching ${name}`}, '×');
  const row = element('tr', {}, element('th', {scope: 'row'}, name), level,
      element('td', {className: 'bar'}, bar), volts, element('td', {className: 'remove'}, remove));
  remove.addEventListener('click', (event) => {
    row.remove();
    netRows.delete(name);
    askForNets();
    if (event.detail === 0) byId('net-choice').focus();
  });
  netRows.set(name, {level, bar, volts});
  byId('nets').append(row);
}

function showNet({name, level, volts, supply}) {
  const row = netRows.get(name);
  if (!row) return;
  const floats = level === 'floating';
  setText(row.level, level);
  row.level.classList.toggle('high', level === 'high');
  setText(row.volts, floats ? '' : `${volts.toFixed(2)} V`);
  row.bar.value = floats ? 0 : volts / supply;
}

function showDiagnostics({lines, leftOut}) {
  const list = byId('diagnostics');
  const atEnd = list.scrollTop + list.clientHeight >= list.scrollHeight - 4;
  lines.forEach((line, index) => {
    setText(list.children[index] ?? list.appendChild(element('li')), line);
  });
  if (atEnd) list.scrollTop = list.scrollHeight;
  byId('diagnostics-note').hidden = lines.length > 0 && leftOut === 0;
  if (leftOut > 0) setText(byId('diagnostics-note'), `The run will list ${leftOut} earlier ones.`);
}

export function showReadings({nets, diagnostics}) {
  nets.forEach(showNet);
  if (diagnostics) showDiagnostics(diagnostics);
}

export function setUpReadings({nets, usualNets}) {
  for (const name of new Set(nets)) byId('net-choice').append(new Option(name, name));
  byId('watch').addEventListener('submit', (event) => {
    event.preventDefault();
    addNet(byId('net-choice').value);
    askForNets();
  });
  usualNets.forEach(addNet);
  askForNets();
}
