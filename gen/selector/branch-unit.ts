import { range, sum } from '../../golden/bits.js';
import type { Staircase } from '../../golden/staircase.js';
import { NODE_KINDS, type NodeKind } from '../../golden/tree.js';
import type { SourceFile } from '../hardware.js';
import { renderModule } from '../render.js';
import { renderBody } from './body.js';
import { Circuit } from './circuit.js';
import { logicBudget } from './delays.js';
import { classesOf, NODE_PORTS, type NodeInputs, type NodeShape } from './node.js';
import { add, anyOf, concat, saturated, slice } from './operators.js';
import { placeRegisters } from './pipeline.js';
import { bestBranchSignals, fieldsOf, mlPatternsOf } from './row.js';

export type { NodeShape };

export interface BranchUnitOptions {
  readonly name: string;
  /** Every node that the unit will meet. */
  readonly shapes: readonly NodeShape[];
  readonly staircase: Staircase;
  readonly magnitudeBits: number;
  readonly metricBits: number;
  /** In ns. */
  readonly delayBudget: number;
}

export interface BranchUnit {
  readonly sources: SourceFile[];
  /** The most candidates that each row ever has. */
  readonly rows: number[];
  /** The clock edges after which the candidates' metrics are right, while the inputs are held. */
  latency(shape: NodeShape): number;
}

interface Row {
  readonly source: SourceFile;
  readonly module: string;
  readonly cells: number;
  /** For each class of node. */
  readonly latencies: readonly number[];
}

/** The time in ns left to the list's multiplexer, which picks the survivors' codewords. */
const CODEWORD_RESERVE = 2;

function buildRow(options: BranchUnitOptions, module: string, branches: NodeInputs['branches']): Row {
  const { name, shapes, magnitudeBits, metricBits } = options;
  const classes = classesOf(shapes);
  const size = Math.max(...classes.map((at) => at.size));
  const hard = { name: 'hard', width: size };
  const magnitudePort = { name: 'magnitudes', width: size * magnitudeBits };
  const pathPort = { name: 'path', width: metricBits + 1 };

  const circuit = new Circuit();
  circuit.topic = 'The path and its LLRs.';
  const empty = slice(circuit, 'path_empty', pathPort, metricBits, 1);
  const pathMetric = slice(circuit, 'path_metric', pathPort, 0, metricBits);
  const magnitudes = fieldsOf(circuit, 'magnitude', magnitudePort, size);
  const best = bestBranchSignals({ circuit, classes, mlPatterns: mlPatternsOf(shapes), branches, hard, magnitudes });
  circuit.topic = 'Each candidate is the path metric plus a branch metric, saturated. One that is void is all ones.';
  const candidates = best.map(({ metric, lacking }, column) => {
    const isVoid = anyOf(circuit, `void${column}`, [empty, lacking]);
    const total = add(circuit, `unsaturated${column}`, pathMetric, metric);
    return concat(circuit, `candidate${column}`, [
      isVoid,
      saturated(circuit, `metric${column}`, total, metricBits, isVoid),
    ]);
  });

  const budget = logicBudget(options.delayBudget);
  const outputs = [
    ...candidates.map((signal) => ({ signal, reserve: budget, grace: 0 })),
    ...best.map(({ codeword }) => ({ signal: codeword, reserve: CODEWORD_RESERVE, grace: 1 })),
  ];
  const pipeline = placeRegisters(circuit, outputs, { classes, budget, inputsHeld: true });
  const body = renderBody(pipeline, [...Object.values(NODE_PORTS), hard, magnitudePort, pathPort]);
  const cells = best.length;
  const view = {
    size,
    magnitudeBits,
    metricBits,
    cells,
    nodes: classes.map((at, index) => ({ ...at, branches: branches(at.kind), latency: pipeline.latencies[index] })),
    body: body.text,
    columns: range(cells).map((column) => ({
      metric: body.output(column, metricBits + 1),
      codeword: body.output(cells + column, size),
    })),
  };
  return {
    source: renderModule(name, 'selector/branch_row', view, module),
    module,
    cells,
    latencies: pipeline.latencies,
  };
}

/** The staircase: every path's best branches at a node, added to its metric. Rows of the same lengths share a module. */
export function buildBranchUnit(options: BranchUnitOptions): BranchUnit {
  const { name, shapes, staircase, magnitudeBits, metricBits } = options;
  const classes = classesOf(shapes);
  const mostBranches = (kind: NodeKind): number =>
    Math.max(0, ...shapes.filter((shape) => shape.kind === kind).map(({ pattern }) => 2 ** sum(pattern)));
  const modules = new Map<string, Row>();
  const rows = staircase.rate0.map((_, path) => {
    const branches = (kind: NodeKind): number => Math.min(staircase[kind][path], mostBranches(kind));
    const lengths = NODE_KINDS.map(branches).join();
    const row = modules.get(lengths) ?? buildRow(options, `${name}_branch_row${path}`, branches);
    modules.set(lengths, row);
    return row;
  });
  const cells = rows.map((row) => row.cells);
  const view = {
    list: rows.length,
    size: Math.max(...classes.map((at) => at.size)),
    magnitudeBits,
    metricBits,
    candidates: sum(cells),
    kinds: NODE_KINDS.map((kind, index) => `${index} ${kind}`).join(', '),
    rows: rows.map(({ module, cells: count }, path) => ({ module, count, first: sum(cells.slice(0, path)) })),
  };
  return {
    sources: [...[...modules.values()].map(({ source }) => source), renderModule(name, 'selector/branch_unit', view)],
    rows: cells,
    latency: ({ kind, size }) => {
      const index = classes.findIndex((at) => at.kind === kind && at.size === size);
      if (index < 0) throw new Error(`The branch unit was not built for ${kind} nodes of ${size} bits`);
      return Math.max(...rows.map(({ latencies }) => latencies[index]));
    },
  };
}
