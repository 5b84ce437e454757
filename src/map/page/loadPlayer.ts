/** The script of a saved page, as text. It is large, and so is loaded only to write one. */
export async function loadPlayer(): Promise<string> {
  return (await import('./tables/player.js')).default;
}
