/** A statement about all inputs, and the means to settle it. */
export interface Proof {
  readonly claim: string;
  /** Gives a counterexample, or nothing if the claim holds. */
  run(): Promise<string | undefined>;
}
