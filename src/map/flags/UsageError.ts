/** A flag, or the command, was used wrongly. */
export class UsageError extends Error {}
