import { describe, expect, test } from 'vitest';
import { derivationOf, refuteByBruteForce, refuteBySteps } from './derivation-proof.js';
import { selectorProofs } from './proofs.js';
import { refuteRtl, selectorToProve } from './rtl-proof.js';

test.each(selectorProofs(true).map((proof) => [proof.claim, proof]))('%s', async (_, proof) => {
  expect(await proof.run()).toBeUndefined();
});

describe.each([
  ['brute force', (derivation) => refuteByBruteForce(derivation, 3)],
  ['the proof by steps', refuteBySteps],
])('%s refutes a derivation', (_, refute) => {
  test.each(['any', 'even', 'odd'])('that lacks any one of its sets, for %s parity', (parity) => {
    const right = derivationOf(4, parity, 4);
    for (const at of right.sets.keys()) expect(refute({ ...right, sets: right.sets.toSpliced(at, 1) })).toBeDefined();
  });

  test('that takes a0+a1 to be no more than a2', () => {
    expect(refute({ ...derivationOf(4, 'any', 4), ordered: () => true })).toMatch(/^a2 is less than a0\+a1/);
  });
});

test.each([
  ['a flipped comparator', 'rate1', /(a0a1_before_a2 = .*)<=/, '$1>='],
  ['a tie between magnitudes settled the wrong way', 'rate1', /(bit1_before_bit2 = .*)<=/, '$1<'],
  ['a tie between flip sets settled the wrong way', 'spc', /(a1a2_before_a0a3 = .*)<=/, '$1<'],
  ['the wrong parity', 'spc', /= \^hard/, '= ~^hard'],
])('Yosys refutes a selector with %s', async (_, kind, fault, planted) => {
  const hardware = selectorToProve({ kind, size: 4, branches: 4, llrBits: 3 });
  const [source] = hardware.sources;
  expect(source.text).toMatch(fault);
  const sources = [{ ...source, text: source.text.replace(fault, planted) }];
  expect(await refuteRtl({ ...hardware, sources })).toMatch(/^it fails on in_llrs = 12'b[01]{12}$/);
});
