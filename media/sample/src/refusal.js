/** A request that a lending rule forbids. Its message is shown to the member. */
export class Refusal extends Error {}
