/** JSON that cannot end the script that it stands in, or open a comment there. */
export function scriptJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replaceAll('<', '\\u003c');
}

/** A title as the name of a file. */
export function fileName(title: string, ending: string): string {
  const words = title.match(/[\p{L}\p{M}\d]+/gu) ?? ['flows'];
  return `${words.join('-').slice(0, 80).toLowerCase()}.${ending}`;
}
