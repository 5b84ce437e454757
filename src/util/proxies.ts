/** Private fields cannot be reached through a proxy, such as Vue's. Bound methods work on the object itself. */
export function bindMethods<Name extends string>(
  owner: Record<NoInfer<Name>, (...args: never[]) => unknown>,
  ...names: Name[]
): void {
  for (const name of names) owner[name] = owner[name].bind(owner);
}
