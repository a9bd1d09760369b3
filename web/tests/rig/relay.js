// A stand-in for the network between a page and the server, which may change what passes.

/**
 * Gives a `prepare`. Each hook gets a frame, with JSON parsed, and the two ways to send one on.
 * Without a hook, frames pass as they are.
 */
export function relay({
  fromPage = (frame, { toServer }) => toServer(frame),
  fromServer = (frame, { toPage }) => toPage(frame),
}) {
  const parsed = (frame) => (typeof frame === 'string' ? JSON.parse(frame) : frame);
  const sender = (end) => (frame) =>
    end.send(Buffer.isBuffer(frame) ? frame : JSON.stringify(frame));
  return (page) =>
    page.routeWebSocket(/control/, (pageEnd) => {
      const serverEnd = pageEnd.connectToServer();
      const ways = { toPage: sender(pageEnd), toServer: sender(serverEnd) };
      pageEnd.onMessage((frame) => fromPage(parsed(frame), ways));
      serverEnd.onMessage((frame) => fromServer(parsed(frame), ways));
    });
}

/** Holds back the reply to the first request that `isChosen`, until `release` is called. */
export function lateReply(isChosen) {
  let id;
  let deliver;
  return {
    prepare: relay({
      fromPage(frame, { toServer }) {
        if (id === undefined && isChosen(frame)) id = frame.id;
        toServer(frame);
      },
      fromServer(frame, { toPage }) {
        if (id !== undefined && frame.id === id) deliver = () => toPage(frame);
        else toPage(frame);
      },
    }),
    isHeld: () => deliver !== undefined,
    release: () => deliver(),
  };
}

/** A binary frame as [target, function, value] messages. */
export function messagesOf(frame) {
  if (!Buffer.isBuffer(frame)) return [];
  return Array.from({ length: frame.length / 4 }, (_, at) => [
    frame[4 * at],
    frame[4 * at + 1],
    frame.readInt16BE(4 * at + 2),
  ]);
}

export function frameOf(messages) {
  return Buffer.from(
    messages.flatMap(([target, code, value]) => [target, code, value >> 8, value]),
  );
}
