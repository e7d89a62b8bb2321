/** A request that cannot be met because of its input. The message is for the user, and is shown without a stack. */
export class Refusal extends Error {
  override name = 'Refusal';
}

/** The result of `work`, or else the Refusal that it throws. */
export function orRefusal<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
