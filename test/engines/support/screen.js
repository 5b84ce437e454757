// A virtual screen whose pixels can be read. A driver's screenshot repaints the page, which can hide a lost canvas.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findEngines } from '../../../scripts/engines.mjs';

/** Ends a process that was started `detached`, with all that it started. */
export async function stop(child) {
  if (child.exitCode !== null || child.signalCode) return;
  process.kill(-child.pid);
  await once(child, 'exit');
}

/** An XWD file of 32-bit pixels, as its size and the [r, g, b] of any pixel. */
function parseXwd(file) {
  const [headerSize, width, height, rowSize, colors] = [0, 4, 5, 12, 19].map((word) =>
    file.readUInt32BE(word * 4),
  );
  const start = headerSize + colors * 12;
  const pixel = (x, y) => {
    const at = start + y * rowSize + x * 4;
    return [file[at + 2], file[at + 1], file[at]];
  };
  return { width, height, pixel };
}

export async function startScreen(folder, { width, height }) {
  const size = `${width}x${height}x24`;
  const args = ['-displayfd', '3', '-screen', '0', size, '-nolisten', 'tcp', '-nocursor', '-fbdir', folder];
  const server = spawn(findEngines().XVFB_BIN, args, {
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  const [number] = await Promise.race([once(server.stdio[3], 'data'), once(server.stdio[3], 'end')]);
  if (!number) throw new Error('Xvfb did not start.');
  return {
    display: `:${Number(number)}`,
    read: async () => parseXwd(await readFile(join(folder, 'Xvfb_screen0'))),
    close: () => stop(server),
  };
}
