import { range } from '../../golden/bits.js';
import { bitMask, FALSE, type NodeClass, type Signal } from './circuit.js';
import { type BranchSignals, type Case, type NodeInputs, perClass } from './node.js';
import { mux } from './operators.js';
import { orderPair, wordMetric } from './words.js';

function repeatedMetric(node: NodeInputs, { size }: NodeClass, bit: number): Signal {
  node.circuit.topic = 'The branch metric of a word: the sum of the magnitudes that it goes against (equation 8).';
  return wordMetric(node, new Uint8Array(size).fill(bit));
}

/** A Rate-0 node has the one codeword of zeros. */
export function rate0Selector(node: NodeInputs): Case<BranchSignals>[][] {
  const classes = node.classes.filter(({ kind }) => kind === 'rate0');
  const branch = (at: NodeClass): BranchSignals => ({
    metric: repeatedMetric(node, at, 0),
    codeword: FALSE,
    lacking: FALSE,
  });
  return [classes.map((at) => ({ classes: [at], value: branch(at) }))];
}

/** A Rep node has two: all zeros and all ones. */
export function repSelector(node: NodeInputs): Case<BranchSignals>[][] {
  const { circuit } = node;
  const classes = node.classes.filter(({ kind }) => kind === 'rep');
  if (classes.length === 0) return [];
  for (const at of classes) for (const bit of [0, 1]) repeatedMetric(node, at, bit);
  const metrics = ['zeros', 'ones'].map((word, bit) =>
    perClass(circuit, `rep_${word}`, classes, (at) => repeatedMetric(node, at, bit)),
  );
  circuit.topic = 'The two branches of a Rep node.';
  const { inverted, better, worse } = orderPair(node, 'rep', metrics);
  const ones = perClass(circuit, 'rep_word', classes, ({ size }) => bitMask(range(size).fill(1)));
  return [better, worse].slice(0, node.branches('rep')).map((metric, column) => {
    const codeword = mux(circuit, `rep_codeword${column}`, inverted, column === 0 ? [FALSE, ones] : [ones, FALSE]);
    return [{ classes, value: { metric, codeword, lacking: FALSE } }];
  });
}
