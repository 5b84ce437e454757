const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Code that means the same on a page of any charset. esbuild escapes strings, but neither regular expressions
 * nor comments. A backslash before such a character adds nothing to it, and goes.
 */
export function toAscii(code) {
  return code.replace(/\\\\|\\?([\u0080-\uffff])/g, (backslashes, char) =>
    char ? escape(char) : backslashes,
  );
}
