import { defaultsOf, SPEC } from '../spec/table.js';
import type { FlowMapSpec, MapBase, MapLook } from '../spec/types.js';

type With<T, Names extends keyof T> = T & Required<Pick<T, Names>>;

export type CompleteLook = With<MapLook, Exclude<keyof MapLook, 'colorField' | 'width' | 'arrow'>>;

/** A spec with its defaults and its first look written out. */
export interface CompleteSpec extends With<
  FlowMapSpec,
  'version' | 'title' | 'subtitle' | 'source' | 'valueName' | 'unit' | 'locale' | 'panel' | 'projection'
> {
  look: CompleteLook;
  base: With<MapBase, 'land' | 'borders'>;
}

/** @param chosen What the data has decided. */
export function complete(spec: FlowMapSpec, chosen: Partial<FlowMapSpec>): CompleteSpec {
  const part = (name: 'look' | 'base' | 'time') => ({
    [name]: { ...defaultsOf(SPEC.properties![name]), ...chosen[name], ...spec[name] },
  });
  const parts = { ...part('look'), ...part('base'), ...(spec.time && part('time')) };
  return { ...defaultsOf(SPEC), ...chosen, ...spec, ...parts } as CompleteSpec;
}
