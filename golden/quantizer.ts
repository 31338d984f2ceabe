import { magnitudeLimit, saturate, type Widths } from './arithmetic.js';
import { sum } from './bits.js';

/** The mean LLR magnitude that suits these widths: about a third of the range that the narrowest of them leaves. */
export function targetMagnitude({ llrBits, internalBits, metricBits }: Widths): number {
  return Math.max(1, 0.32 * 2 ** Math.min(llrBits - 1, internalBits - 2, metricBits - 3));
}

/** The gain that brings a frame to the target magnitude. Erased and certain bits say nothing of its level. */
export function fittedGain(llrs: ArrayLike<number>, widths: Widths): number {
  const magnitudes = Array.from(llrs, Math.abs).filter((magnitude) => magnitude > 0 && Number.isFinite(magnitude));
  return magnitudes.length === 0 ? 1 : (targetMagnitude(widths) * magnitudes.length) / sum(magnitudes);
}

/** Scales LLRs, rounds halves away from zero, and saturates them to the bytes that the core takes. */
export function quantize(llrs: ArrayLike<number>, gain: number): Int8Array {
  const round = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
  return Int8Array.from(llrs, (llr) => saturate(round(llr * gain), magnitudeLimit(8)));
}
