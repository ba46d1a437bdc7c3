// The picture, and the diagram of one of its scan lines.
import {byId, setText} from './dom.js';
import {send} from './link.js';

const canvas = byId('picture');
const context = canvas.getContext('2d', {alpha: false});
const rowInput = byId('row');
const invitation = byId('line-hint').textContent;
let image = null;
let chosenRow = null;

export function showFrame(buffer) {
  const header = new DataView(buffer);
  const [width, height] = [header.getUint16(0, true), header.getUint16(2, true)];
  if (image?.width !== width || image.height !== height) {
    Object.assign(canvas, {width, height});
    rowInput.max = height - 1;
    image = context.createImageData(width, height);
    image.data.fill(255);
  }
  const rgb = new Uint8Array(buffer, 4);
  const rgba = image.data;
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    rgba[to] = rgb[from];
    rgba[to + 1] = rgb[from + 1];
    rgba[to + 2] = rgb[from + 2];
  }
  context.putImageData(image, 0, 0);
}

function showDiagram(svg, hint) {
  const parsed = svg && new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  byId('diagram').replaceChildren(...(parsed ? [parsed] : []));
  byId('line-hint').hidden = !hint;
  setText(byId('line-hint'), hint ?? '');
}

export function showMonitorStatus({hasSync, line}) {
  byId('no-sync').hidden = hasSync;
  if (line?.row !== chosenRow) return;
  showDiagram(line.svg, line.problem && `No diagram: ${line.problem}.`);
}

function chooseRow(row) {
  chosenRow = row;
  byId('beam').hidden = byId('hide-line').hidden = row === null;
  byId('beam').style.top = `${100 * row / canvas.height}%`;
  if (row === null) showDiagram(null, invitation);
  send('line', {row, width: Math.min(Math.max(byId('scope').clientWidth - 24, 400), 4000)});
}

export function setUpMonitor({hasMonitor}) {
  byId('stage').hidden = !hasMonitor;
  document.querySelector('main').classList.toggle('no-monitor', !hasMonitor);
  canvas.addEventListener('click', ({offsetY}) => {
    const row = Math.floor(offsetY / canvas.clientHeight * canvas.height);
    rowInput.value = Math.min(Math.max(row, 0), canvas.height - 1);
    chooseRow(rowInput.valueAsNumber);
  });
  rowInput.addEventListener('input', () => {
    if (rowInput.validity.valid) chooseRow(rowInput.value === '' ? null : rowInput.valueAsNumber);
  });
  byId('hide-line').addEventListener('click', () => {
    rowInput.value = '';
    rowInput.focus();
    chooseRow(null);
  });
  window.addEventListener('resize', () => chosenRow !== null && chooseRow(chosenRow));
}
