import { colord, extend, type Plugin } from 'colord';
import names from 'colord/plugins/names';

extend([names as unknown as Plugin]);

/** Names and hsl() for test runners and servers. The script builds leave this file out: a browser has its own. */
export function parseWithoutBrowser(css: string): [number, number, number, number] | undefined {
  const color = colord(String(css).trim());
  const { r, g, b, a } = color.toRgb();
  return color.isValid() ? [r, g, b, a] : undefined;
}
