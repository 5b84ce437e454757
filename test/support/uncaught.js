/** Runs an action, and gives the messages of the errors that it reports as uncaught. */
export async function uncaughtIn(action) {
  const { setTimeout } = globalThis;
  const messages = [];
  const catching = (task) => () => {
    try {
      task();
    } catch (error) {
      messages.push(error.message);
    }
  };
  globalThis.setTimeout = (task, delay) => setTimeout(catching(task), delay);
  try {
    await action();
    await new Promise((resolve) => setTimeout(resolve));
  } finally {
    globalThis.setTimeout = setTimeout;
  }
  return messages;
}

export const throwing = (message) => () => {
  throw new Error(message);
};
