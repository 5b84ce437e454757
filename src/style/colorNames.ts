import { colord, extend, type Plugin } from 'colord';
import names from 'colord/plugins/names';

extend([names as unknown as Plugin]);

/** Names and hsl() without a browser, for test runners, servers and workers. */
export function parseWithoutBrowser(css: string): [number, number, number, number] | undefined {
  const color = colord(String(css).trim());
  const { r, g, b, a } = color.toRgb();
  return color.isValid() ? [r, g, b, a] : undefined;
}
