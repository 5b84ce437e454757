/** A sentence for an error or a note, where a page has the full script but not the one with the extras. */
export function needsPlacesScript(what: string): string {
  return `${what} need the script dist/leaflet-flowmap.places.js, loaded after leaflet-flowmap.full.js.`;
}
