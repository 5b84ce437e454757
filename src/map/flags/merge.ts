export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && !!value && !Array.isArray(value);

export const memberAt = (root: unknown, path: string[]): unknown =>
  path.reduce(
    (value, name) => (isRecord(value) && Object.hasOwn(value, name) ? value[name] : undefined),
    root,
  );

/** A copy with one member replaced. */
export function withMember(root: unknown, [name, ...rest]: string[], member: unknown): unknown {
  if (name === undefined) return member;
  return { ...(isRecord(root) && root), [name]: withMember(memberAt(root, [name]), rest, member) };
}

/** Objects are merged at every depth. In all else the later one wins. */
export function merged(earlier: unknown, later: unknown): unknown {
  if (!isRecord(earlier) || !isRecord(later)) return later;
  const entries = Object.entries(later).map(([name, member]) => [
    name,
    merged(memberAt(earlier, [name]), member),
  ]);
  return { ...earlier, ...Object.fromEntries(entries) };
}
