import { describe, expect, it } from 'vitest';
import { fittedGain, quantize, targetMagnitude } from './quantizer.js';

const WIDTHS = { llrBits: 6, internalBits: 7, metricBits: 8 };

describe('the quantizer', () => {
  it('rounds halves away from zero, and saturates symmetrically', () => {
    expect([...quantize([0.24, 0.25, -0.25, -1.3, 64, -64, Infinity, -Infinity], 2)]).toEqual([
      0, 1, -1, -3, 127, -127, 127, -127,
    ]);
  });

  it('fits the gain to the level of the bits that are neither erased nor certain', () => {
    expect(fittedGain([1, -3, 0, Infinity, -Infinity], WIDTHS) * 2).toBeCloseTo(targetMagnitude(WIDTHS));
    expect(fittedGain([0, Infinity], WIDTHS)).toBe(1);
  });

  it('aims at a level that the narrowest of the widths can hold', () => {
    for (const narrow of [{ llrBits: 4 }, { internalBits: 5 }, { metricBits: 5 }]) {
      expect(targetMagnitude({ ...WIDTHS, ...narrow })).toBeGreaterThan(7 / 3);
      expect(targetMagnitude({ ...WIDTHS, ...narrow })).toBeLessThan(7 / 1.5);
    }
  });
});
