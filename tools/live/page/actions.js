// Sliders, and a form for each of the parts' other actions.
import {byId, element, group} from './dom.js';
import {send} from './link.js';

/** The prefixes that a board file takes for each unit, the largest first. */
const prefixes = {
  s: [['', 1], ['m', 1e-3], ['u', 1e-6], ['n', 1e-9]],
  V: [['', 1], ['m', 1e-3]],
  Hz: [['M', 1e6], ['k', 1e3], ['', 1]],
  Ohm: [['k', 1e3], ['', 1]],
  F: [['u', 1e-6], ['n', 1e-9], ['p', 1e-12]],
};
const dragInterval = 50;

const sliders = [];

/** As a board file would have it. */
function quantity(value, unit) {
  const digits = (number) => String(Number(number.toPrecision(6)));
  if (unit === '') return digits(value);
  if (value === 0) return `0 ${unit}`;
  const [prefix, scale] =
      prefixes[unit].find(([, size]) => Math.abs(value) >= size) ?? prefixes[unit].at(-1);
  return `${digits(value / scale)} ${prefix}${unit}`;
}

/** Calls `action` at once, and then at most once an interval, always ending on the last call. */
function throttled(action, interval) {
  let timer = null;
  let owed = false;
  const call = () => {
    owed = timer !== null;
    if (owed) return;
    action();
    timer = setTimeout(() => {
      timer = null;
      if (owed) call();
    }, interval);
  };
  return call;
}

function makeSlider(part, {name, help, unit, whole, least, most}) {
  const step = whole ? 1 : Number(((most - least) / 100).toPrecision(6));
  const range = element('input', {
    type: 'range', min: least, max: most, step, ariaLabel: `${part} ${name}`,
  });
  const box = element('input', {type: 'text', maxLength: 40, ariaLabel: `${part} ${name} value`});
  const set = (text) => send('act', {part, action: 'set', values: {[name]: text}});
  const setFromRange = throttled(() => set(quantity(range.valueAsNumber, unit)), dragInterval);
  const showText = (value) => range.ariaValueText = box.value = quantity(value, unit);
  let shown = null;
  let dragged = false;

  range.addEventListener('input', () => {
    showText(range.valueAsNumber);
    setFromRange();
  });
  range.addEventListener('pointerdown', () => dragged = true);
  for (const type of ['pointerup', 'pointercancel']) {
    window.addEventListener(type, () => dragged = false);
  }
  box.addEventListener('change', () => set(box.value));
  // Only a change is shown, since in a paused run what the user has set is still to happen.
  sliders.push((values, again) => {
    const value = values[part][name];
    if ((value === shown && !again) || dragged) return;
    range.value = shown = value;
    showText(value);
  });
  return element('div', {className: 'slider', title: help}, name, range, box);
}

/** `again` shows even those that have not changed, in place of a value that was refused. */
export function showSliders(values, again = false) {
  for (const show of sliders) show(values, again);
}

function makeField({name, help, usual, choices}) {
  const options = ['', ...choices].map((choice) => new Option(choice || usual, choice));
  const input = choices.length > 0 ?
      element('select', {name}, ...options.filter(({value}) => !usual || value !== usual)) :
      element('input', {name, placeholder: usual, maxLength: 500, autocomplete: 'off'});
  return element('label', {title: help}, name, input);
}

function makeForm(part, {name, help, fields}) {
  const title = `${part}.${name}`;
  const labels = fields.map(makeField);
  const form = element('form', {className: 'action'},
      element('p', {className: 'hint'}, help), ...labels, element('button', {}, title));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const given = [...new FormData(form)].filter(([, value]) => value.trim() !== '');
    send('act', {part, action: name, values: Object.fromEntries(given)});
  });
  const body = element('fieldset', {}, form);
  return fields.length === 0 ? body : element('details', {}, element('summary', {}, title), body);
}

export function setUpActions({parts}) {
  for (const part of parts) {
    const rows = part.sliders.map((slider) => makeSlider(part.name, slider));
    if (rows.length > 0) byId('sliders').append(group(part.name, ...rows));
    byId('actions').append(...part.forms.map((form) => makeForm(part.name, form)));
  }
  byId('sliders').hidden = sliders.length === 0;
  byId('actions').hidden = parts.every((part) => part.forms.length === 0);
}
