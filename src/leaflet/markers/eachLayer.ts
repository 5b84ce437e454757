import type { Map as LeafletMap } from 'leaflet';

type Hook = () => void;
type EachLayer = LeafletMap['eachLayer'] & { hooks?: Set<Hook>; restore?: () => void };

/** Leaflet 2's attribution control reads the layers' credits like this, just before it joins the page. */
function isGatheringCredits({ attributionControl: control }: LeafletMap): boolean {
  return !!control && !!Reflect.get(control, '_map') && !control.getContainer()?.parentNode;
}

function wrap(map: LeafletMap): EachLayer {
  const own = Object.hasOwn(map, 'eachLayer') ? map.eachLayer : undefined;
  const hooks = new Set<Hook>();
  function eachLayer(this: LeafletMap, ...args: Parameters<EachLayer>): LeafletMap {
    if (!isGatheringCredits(this)) for (const hook of hooks) hook();
    return (own ?? Object.getPrototypeOf(map).eachLayer).apply(this, args);
  }
  function restore(): void {
    if (own) map.eachLayer = own;
    else Reflect.deleteProperty(map, 'eachLayer');
  }
  return (map.eachLayer = Object.assign(eachLayer, { hooks, restore }));
}

/** Runs `hook` whenever the page goes through a map's layers, until the function that this returns is called. */
export function beforeEachLayer(map: LeafletMap, hook: Hook): () => void {
  const wrapper: EachLayer = (map.eachLayer as EachLayer).hooks ? map.eachLayer : wrap(map);
  wrapper.hooks!.add(hook);
  return () => {
    wrapper.hooks!.delete(hook);
    // The page may have wrapped it in turn.
    if (!wrapper.hooks!.size && map.eachLayer === wrapper) wrapper.restore!();
  };
}
