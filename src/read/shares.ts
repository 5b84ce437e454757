/** How much of a sample has to show something. Real files have a few rows that go against anything. */
export const SHARE = { half: 0.5, most: 0.8, nearlyAll: 0.9, allButStrays: 0.95 };
