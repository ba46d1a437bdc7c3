// The WebSocket to the run. tools/live/request.h lists what can be sent.

const socket = new WebSocket(`ws://${location.host}${location.pathname}`);
socket.binaryType = 'arraybuffer';

const readyInterval = 10;
let nextReady = 0;

export function send(type, fields = {}) {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({type, ...fields}));
}

/** Asks for another update. A debugger can stop so often that these would pass the run's limit. */
export function sendReady() {
  const wait = nextReady - performance.now();
  nextReady = Math.max(nextReady, performance.now()) + readyInterval;
  if (wait > 0) setTimeout(() => send('ready'), wait);
  else send('ready');
}

/** `handlers` has a function for each type of message, and for `frame` and `closed`. */
export function listen(handlers) {
  socket.addEventListener('message', ({data}) => {
    if (data instanceof ArrayBuffer) return handlers.frame(data);
    const message = JSON.parse(data);
    handlers[message.type](message);
  });
  socket.addEventListener('close', handlers.closed);
}
