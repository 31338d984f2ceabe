export interface Widths {
  readonly llrBits: number;
  readonly internalBits: number;
  readonly metricBits: number;
}

/** The hardware's integers, min-sum in floating point, or the paper's equation 2. */
export type ArithmeticKind = 'fixed' | 'float' | 'exact';

export interface Arithmetic {
  /** Takes in a channel LLR. */
  channel(llr: number): number;
  /** The LLR passed to the left child. */
  f(a: number, b: number): number;
  /** The LLR passed to the right child, given the left child's bit. */
  g(a: number, b: number, bit: number): number;
  /** Path metrics saturate here. */
  readonly metricLimit: number;
}

/** The largest magnitude of a signed number of this width; its most negative value is never used. */
export function magnitudeLimit(bits: number): number {
  return 2 ** (bits - 1) - 1;
}

export function saturate(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** Stands for an infinite LLR in floating point, where g would make NaN of two true infinities. */
const CERTAIN = 1e30;

function minSum(a: number, b: number): number {
  const magnitude = Math.min(Math.abs(a), Math.abs(b));
  return a < 0 === b < 0 ? magnitude : -magnitude;
}

/** Equation 2. Each of its two forms is used where it neither overflows nor cancels. */
function boxPlus(a: number, b: number): number {
  if (Math.min(Math.abs(a), Math.abs(b)) < 1) return 2 * Math.atanh(Math.tanh(a / 2) * Math.tanh(b / 2));
  return minSum(a, b) + Math.log1p(Math.exp(-Math.abs(a + b))) - Math.log1p(Math.exp(-Math.abs(a - b)));
}

function g(a: number, b: number, bit: number): number {
  return bit ? b - a : b + a;
}

export function arithmeticOf(kind: ArithmeticKind, widths: Widths): Arithmetic {
  if (kind !== 'fixed') {
    const f = kind === 'exact' ? boxPlus : minSum;
    return { channel: (llr) => saturate(llr, CERTAIN), f, g, metricLimit: Number.POSITIVE_INFINITY };
  }
  const channelLimit = magnitudeLimit(widths.llrBits);
  const internalLimit = magnitudeLimit(widths.internalBits);
  return {
    channel: (llr) => saturate(llr, channelLimit),
    f: minSum,
    g: (a, b, bit) => saturate(g(a, b, bit), internalLimit),
    metricLimit: 2 ** widths.metricBits - 1,
  };
}
