// The WebSocket to the run. tools/live/request.h lists what can be sent.

const socket = new WebSocket(`ws://${location.host}${location.pathname}`);
socket.binaryType = 'arraybuffer';

export function send(type, fields = {}) {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({type, ...fields}));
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
