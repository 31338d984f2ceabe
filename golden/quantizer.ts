import { magnitudeLimit, saturate, type Widths } from './arithmetic.js';

/**
 * The mean LLR magnitude that suits these widths: a third of the range at 6 channel bits, with one bit more for inner
 * LLRs and metrics. Each bit fewer lowers it by less than half, since rounding then costs more than saturation does.
 */
export function targetMagnitude({ llrBits, internalBits, metricBits }: Widths): number {
  const bits = Math.min(llrBits, internalBits - 1, metricBits - 1);
  return Math.max(1, 10.24 * 0.6 ** (6 - bits));
}

/** The gain that brings a frame to the target magnitude. Erased and certain bits say nothing of its level. */
export function fittedGain(llrs: ArrayLike<number>, widths: Widths): number {
  let [count, total] = [0, 0];
  for (let index = 0; index < llrs.length; index++) {
    if (llrs[index] === 0 || !Number.isFinite(llrs[index])) continue;
    count++;
    total += Math.abs(llrs[index]);
  }
  return count === 0 ? 1 : (targetMagnitude(widths) * count) / total;
}

/** Scales LLRs, rounds halves away from zero, and saturates them to the bytes that the core takes. */
export function quantize(llrs: ArrayLike<number>, gain: number): Int8Array {
  const round = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
  const limit = magnitudeLimit(8);
  return new Int8Array(llrs.length).map((_, index) => saturate(round(llrs[index] * gain), limit));
}
