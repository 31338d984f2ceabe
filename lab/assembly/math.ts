// Elementary functions of four float32 at once, good to about 1e-7.

function multiplyAdd(x: v128, y: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(x, y), f32x4.splat(constant));
}

export function clamp(x: v128, limit: v128): v128 {
  return f32x4.pmax(f32x4.pmin(x, limit), f32x4.neg(limit));
}

/** With x = m·2^e and m between √½ and √2, ln x = e·ln 2 + 2·artanh((m − 1) / (m + 1)). */
export function log(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, f32x4.splat(Mathf.SQRT1_2)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const one = f32x4.splat(1);
  const z = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const square = f32x4.mul(z, z);
  let series = multiplyAdd(square, f32x4.splat(2.0 / 7), 2.0 / 5);
  series = multiplyAdd(square, series, 2.0 / 3);
  series = multiplyAdd(square, series, 2);
  return f32x4.add(f32x4.mul(z, series), f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(Mathf.LN2)));
}

/** e^−|x|, as a whole power of two times a Taylor series. */
export function decay(x: v128): v128 {
  const power = f32x4.mul(f32x4.pmin(f32x4.abs(x), f32x4.splat(40)), f32x4.splat(-Mathf.LOG2E));
  const whole = f32x4.nearest(power);
  const rest = f32x4.mul(f32x4.sub(power, whole), f32x4.splat(Mathf.LN2));
  let series = multiplyAdd(rest, f32x4.splat(1.0 / 720), 1.0 / 120);
  series = multiplyAdd(rest, series, 1.0 / 24);
  series = multiplyAdd(rest, series, 1.0 / 6);
  series = multiplyAdd(rest, series, 0.5);
  series = multiplyAdd(rest, series, 1);
  series = multiplyAdd(rest, series, 1);
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 23));
}

/** The Taylor series of sin x, for |x| ≤ π/2. */
export function sine(x: v128): v128 {
  const square = f32x4.mul(x, x);
  let series = multiplyAdd(square, f32x4.splat(-1.0 / 39916800), 1.0 / 362880);
  series = multiplyAdd(square, series, -1.0 / 5040);
  series = multiplyAdd(square, series, 1.0 / 120);
  series = multiplyAdd(square, series, -1.0 / 6);
  return f32x4.mul(x, multiplyAdd(square, series, 1));
}

const signMasks = memory.data(16 * 16, 16);
for (let bit = 0; bit < 64; bit++) store<u32>(signMasks + bit * 4, ((bit >> 2) >> (bit & 3)) << 31);

/** Negates lane i where bit i is set, for the four low bits. */
export function negateWhere(x: v128, bits: u32): v128 {
  return v128.xor(x, v128.load((bits & 15) << 4, signMasks));
}
