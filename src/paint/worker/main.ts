// The worker's entry point. The build hands PaintWorker a source that calls `serve`.
import { ChannelServer } from './ChannelServer.js';
import type { FromWorker, ToWorker } from './messages.js';

const servers = new Map<number, ChannelServer>();

function post(message: FromWorker, pixels?: ArrayBuffer): void {
  postMessage(message, { transfer: pixels ? [pixels] : [] });
}

function receive({ data }: MessageEvent<ToWorker>): void {
  if (data === 'ping') return post('pong');
  const { channel, ticket } = data;
  const server = servers.get(channel) ?? new ChannelServer();
  if (data.type === 'close') servers.delete(channel);
  else servers.set(channel, server);
  // The page then does the same work itself, and so meets the error where it can report it.
  server
    .serve(data, (answer) => post({ channel, ticket, ...answer }, answer.pixels))
    .catch(() => post('failed'));
}

export function serve(): void {
  onmessage = receive;
  onmessageerror = () => post('failed');
}
