import { type Bits, bitsToText } from '../../golden/bits.js';
import { constant, type Read, type Signal, TRUE } from './circuit.js';
import { DELAYS } from './delays.js';
import type { NodeInputs } from './node.js';
import { add, limitOf, mux, slice } from './operators.js';

function wordText(word: Bits): string {
  if (word.length > 8) return word[0] ? 'ones' : 'zeros';
  return bitsToText(word);
}

/** Equation 8 for the part of a codeword that starts at bit `first`. Words that agree in a half share its adders. */
export function wordMetric(node: NodeInputs, word: Bits, first = 0): Signal {
  const { circuit } = node;
  if (word.length === 1) {
    const magnitude = node.magnitudes[first];
    const hard = slice(circuit, `hard${first}`, node.hard, first, 1);
    const zero = constant(0, magnitude.width).name;
    const expression = (read: Read): string => `${word[0] ? '!' : ''}${read(hard)} ? ${read(magnitude)} : ${zero}`;
    const logic = { inputs: [hard, magnitude], delay: DELAYS.lut / 2, expression };
    return circuit.wire(`cost${first}_${word[0]}`, magnitude.width, logic, limitOf(magnitude));
  }
  const half = word.length / 2;
  const low = wordMetric(node, word.subarray(0, half), first);
  const high = wordMetric(node, word.subarray(half), first + half);
  return add(circuit, `cost${first}to${first + word.length - 1}_${wordText(word)}`, low, high);
}

/** A codeword that ends in 0 and its complement, in the order of their metrics. */
export interface OrderedPair {
  /** Set when the complement is the better one. */
  readonly inverted: Signal;
  readonly better: Signal;
  readonly worse: Signal;
}

/** Orders the metrics of a word and its complement. The word wins a tie, and always wins unless `invertible`. */
export function orderPair(
  { circuit }: NodeInputs,
  name: string,
  [plain, complement]: readonly Signal[],
  invertible: Signal = TRUE,
): OrderedPair {
  if (invertible.value === 0) return { inverted: invertible, better: plain, worse: complement };
  const inverted = circuit.wire(`${name}_inverted`, 1, {
    inputs: [plain, complement, invertible],
    delay: DELAYS.compare(plain.width),
    expression: (read) => `${invertible.value ? '' : `${read(invertible)} && `}${read(complement)} < ${read(plain)}`,
  });
  const better = mux(circuit, `${name}_better`, inverted, [plain, complement]);
  return { inverted, better, worse: mux(circuit, `${name}_worse`, inverted, [complement, plain]) };
}
