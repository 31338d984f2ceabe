import { range } from '../../golden/bits.js';
import { bitMask, FALSE, TRUE } from './circuit.js';
import { CORRELATION_TOPIC, orderPair, wordSums } from './correlation.js';
import { type BranchSignals, type Case, type NodeInputs, perClass } from './node.js';
import { mux, not } from './operators.js';

/** A Rep node has two codewords, all zeros and all ones. A Rate-0 node has only the first. */
export function repetitionSelector(node: NodeInputs): Case<BranchSignals>[][] {
  const { circuit } = node;
  const classes = node.classes.filter(({ kind }) => kind === 'rate0' || kind === 'rep');
  if (classes.length === 0) return [];
  const sizes = [...new Set(classes.map(({ size }) => size))];
  circuit.topic = CORRELATION_TOPIC;
  const sums = sizes.map((size) => wordSums(node, new Uint8Array(size)));
  circuit.topic = 'The branches of Rate-0 and Rep nodes.';
  const pairs = sizes.map((size, at) => {
    const sized = classes.filter((each) => each.size === size);
    const invertible = perClass(circuit, 'rep_invertible', sized, ({ kind }) => (kind === 'rep' ? TRUE : FALSE));
    return orderPair(node, `rep${size}`, sums[at], invertible);
  });
  const reps = classes.filter(({ kind }) => kind === 'rep');
  const inverted = perClass(circuit, 'rep_inverted', classes, ({ size }) => pairs[sizes.indexOf(size)].inverted);
  const ones = reps.length ? perClass(circuit, 'rep_ones', reps, ({ size }) => bitMask(range(size).fill(1))) : FALSE;
  const columns = [
    { key: 'better', able: classes, isOnes: inverted },
    { key: 'worse', able: node.branches('rep') > 1 ? reps : [], isOnes: not(circuit, 'rep_upright', inverted) },
  ] as const;
  return columns
    .filter(({ able }) => able.length > 0)
    .map(({ key, able, isOnes }) => {
      const metric = perClass(circuit, `rep_${key}`, able, ({ size }) => pairs[sizes.indexOf(size)][key]);
      const codeword = mux(circuit, `rep_${key}_codeword`, isOnes, [FALSE, ones]);
      return [{ classes: able, value: { metric, codeword, lacking: FALSE } }];
    });
}
