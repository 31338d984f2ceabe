import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arithmeticOf } from './arithmetic.js';

const WIDTHS = { llrBits: 6, internalBits: 7, metricBits: 8 };

describe('arithmetic', () => {
  it('saturates symmetrically in fixed point', () => {
    const { channel, g, metricLimit } = arithmeticOf('fixed', WIDTHS);
    expect([-128, -32, -31, 5, 127].map(channel)).toEqual([-31, -31, -31, 5, 31]);
    expect([g(63, 63, 0), g(63, -63, 1), g(20, 30, 1), g(20, 30, 0)]).toEqual([63, -63, 10, 50]);
    expect(metricLimit).toBe(255);
  });

  it('takes the smaller magnitude and the product of the signs for f', () => {
    const { f } = arithmeticOf('float', WIDTHS);
    expect([f(3, 5), f(-3, 5), f(7, -5), f(-7.5, -5.5)]).toEqual([3, -3, -5, 5.5]);
  });

  it('follows equation 2 when exact', () => {
    const { f } = arithmeticOf('exact', WIDTHS);
    const llr = fc.double({ min: -30, max: 30, noNaN: true });
    const property = fc.property(llr, llr, (a, b) => {
      expect(f(a, b)).toBeCloseTo(Math.log((1 + Math.exp(a + b)) / (Math.exp(a) + Math.exp(b))), 9);
    });
    fc.assert(property, { seed: 1 });
  });

  it.each(['float', 'exact'] as const)('makes no NaN of infinite LLRs when %s', (kind) => {
    const { channel, f, g } = arithmeticOf(kind, WIDTHS);
    const certain = channel(Number.POSITIVE_INFINITY);
    expect(g(certain, certain, 1)).toBe(0);
    expect(f(certain, -2)).toBeCloseTo(-2);
    expect(f(certain, certain)).toBeGreaterThan(1e6);
  });
});
