import { readFile } from 'node:fs/promises';
import loadWabt from 'wabt';

/** The painter's WebAssembly in base64, for a bundle's KERNELS constant. */
export async function assembleKernels() {
  const source = await readFile(new URL('../src/paint/raster/kernels.wat', import.meta.url), 'utf8');
  const module = (await loadWabt()).parseWat('kernels.wat', source, { simd: true });
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString('base64');
}
