/** Estimates of cell delay in ns, fitted to what Yosys reports for xc7. They decide where registers go. */

const LUT = 0.38;

export const DELAYS = {
  /** From the clock through a register. */
  register: 0.4,
  lut: LUT,
  /** A LUT with one late input, which takes its fastest pin. */
  gate: 0.15,
  add: (width: number): number => 0.77 + 0.022 * width,
  compare: (width: number): number => 0.45 + 0.05 * Math.min(width, 10),
  /** Any function that gathers this many bits into one. */
  gather: (inputs: number): number => LUT * Math.max(1, Math.ceil(Math.log(inputs) / Math.log(6))),
  mux: (ways: number): number => LUT * Math.max(1, Math.log2(ways) / 2),
};

/** The time that the logic between two registers may take. A margin covers the error of the estimates. */
export function logicBudget(delayBudget: number): number {
  return 0.94 * delayBudget - DELAYS.register;
}
