// The channel and the quantizer of the golden model.
import { negateWhere } from './math';
import { fillGaussian } from './random';

/** Zeros follow the last LLR, to the end of its vector. */
export function transmit(codeword: usize, length: i32, variance: f64, llrs: usize): void {
  fillGaussian(llrs, length);
  const signal = f32x4.splat(f32(2 / variance));
  const noise = f32x4.splat(f32(2 / Math.sqrt(variance)));
  for (let index = 0; index < length; index += 4) {
    const sent = negateWhere(signal, u32(load<u8>(codeword + (index >> 3))) >> (index & 4));
    v128.store(llrs + index * 4, f32x4.add(sent, f32x4.mul(noise, v128.load(llrs + index * 4))));
  }
  v128.store(llrs + length * 4, f32x4.splat(0));
}

function loadPair(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/** The gain that brings the mean of the magnitudes above zero to the target. */
export function fittedGain(llrs: usize, length: i32, target: f64): f64 {
  let total = f64x2.splat(0);
  let counts = i64x2.splat(0);
  for (let at = llrs; at < llrs + length * 4; at += 8) {
    const pair = loadPair(at);
    total = f64x2.add(total, f64x2.abs(pair));
    counts = i64x2.sub(counts, f64x2.ne(pair, f64x2.splat(0)));
  }
  const count = f64(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1));
  return (target * count) / (f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
}

/** Scales in float64, as the model does, and rounds halves away from zero. The decoder saturates. */
export function quantize(llrs: usize, length: i32, gain: f64): void {
  const sign = f64x2.splat(-0.0);
  for (let at = llrs; at < llrs + length * 4; at += 8) {
    const scaled = f64x2.mul(loadPair(at), f64x2.splat(gain));
    const half = v128.or(f64x2.splat(0.5), v128.and(scaled, sign));
    v128.store64_lane(at, f32x4.demote_f64x2_zero(f64x2.trunc(f64x2.add(scaled, half))), 0);
  }
}
