// Joins the page's parts to the run, and shows its time and speed.
import {setUpActions, showSliders} from './actions.js';
import {byId, setText} from './dom.js';
import {belongsToControl, setUpKeys} from './keys.js';
import {listen, send, sendReady} from './link.js';
import {setUpMonitor, showFrame, showMonitorStatus} from './monitor.js';
import {setUpReadings, showReadings} from './readings.js';
import {download, keepFile, setUpRecording, showRecording} from './recording.js';

const alertTime = 8000;
const twoDigits =
    new Intl.NumberFormat('en', {minimumSignificantDigits: 2, maximumSignificantDigits: 2});
let latest = null;
let ended = false;
let alertTimer = null;

function stateOf({paused, reason, measuredSpeed}) {
  if (paused) return reason ? `Paused: ${reason}` : 'Paused';
  return measuredSpeed === null ? 'Running' : `${twoDigits.format(measuredSpeed)} × real time`;
}

function setUpTransport() {
  byId('transport').disabled = false;
  byId('pause').addEventListener('click', () => send(latest?.paused ? 'go' : 'pause'));
  byId('step').addEventListener('click', () => send('step'));
  byId('speed').addEventListener('change', ({target}) => {
    send('speed', {speed: JSON.parse(target.value)});
  });
  document.addEventListener('keydown', (event) => {
    if (belongsToControl(event)) return;
    if (event.key === '.') byId('step').click();
    if (event.key === ' ' && event.target === document.body) {
      event.preventDefault();
      if (!event.repeat) byId('pause').click();
    }
  });
}

listen({
  board(board) {
    const name = board.name.split('/').slice(-2).join('/');
    document.title = `${name} - tvsim`;
    setText(byId('board'), name);
    setUpTransport();
    setUpMonitor(board);
    setUpKeys(board);
    setUpActions(board);
    setUpReadings(board);
    setUpRecording(board);
    document.querySelector('main').hidden = false;
  },

  frame: showFrame,

  status(status) {
    sendReady();
    setText(byId('time'), `${status.time.toFixed(status.paused ? 6 : 2)} s`);
    setText(byId('state'), stateOf(status));
    setText(byId('pause'), status.paused ? 'Run' : 'Pause');
    if (status.speed !== latest?.speed) byId('speed').value = JSON.stringify(status.speed);
    showMonitorStatus(status);
    showSliders(status.sliders);
    showReadings(status);
    showRecording(status);
    latest = status;
  },

  refusal({text}) {
    setText(byId('alert'), text);
    clearTimeout(alertTimer);
    alertTimer = setTimeout(() => setText(byId('alert'), ''), alertTime);
    if (latest) showSliders(latest.sliders, true);
  },

  file: download,

  end(file) {
    ended = true;
    keepFile(file);
  },

  closed() {
    for (const controls of document.querySelectorAll('fieldset')) controls.disabled = true;
    byId('save').disabled = !ended;
    setText(byId('state'), ended ? 'The run has ended' : 'Not connected; reload to try again');
  },
});
