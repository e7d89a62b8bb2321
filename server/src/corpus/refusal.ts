/** A request that cannot be met because of its input. The message is for the user, and is shown without a stack. */
export class Refusal extends Error {
  override name = 'Refusal';
}
