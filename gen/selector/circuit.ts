import type { NodeKind } from '../../golden/tree.js';

/** The nodes of one kind and size. They share a latency. */
export interface NodeClass {
  readonly kind: NodeKind;
  readonly size: number;
}

/** A port, a constant, or a wire with the logic that drives it. Registers are placed later. */
export interface Signal {
  /** Its Verilog name; for a constant, the literal. */
  readonly name: string;
  readonly width: number;
  /** Set for a constant. */
  readonly value?: number;
  /** The greatest value that it takes, where the width overstates it. */
  readonly limit?: number;
  readonly logic?: Logic;
}

export interface Logic {
  readonly inputs: readonly Signal[];
  /** In ns. */
  readonly delay: number;
  /** The Verilog expression, given the name under which each input is read. */
  readonly expression: (read: Read) => string;
  /** The function of templates/selector/functions.hbs that the expression calls. */
  readonly calls?: { readonly name: 'add' | 'half_sum' | 'at_most'; readonly width: number };
  /** Set if synthesis finds it smaller logic when it has time to spare. */
  readonly elastic?: boolean;
  /** Set if it takes no time only because it shares a LUT with its reader, so that no register may part the two. */
  readonly fused?: boolean;
  /** Set if it makes many bits of few, so that a register belongs before it and not after. */
  readonly expands?: boolean;
  /** For a multiplexer that the class of node steers: the classes at which each of its data inputs matters. */
  readonly cases?: ReadonlyMap<Signal, readonly NodeClass[]>;
}

/** Names a signal, with zeros on top up to `width`. */
export type Read = (signal: Signal, width?: number) => string;

export interface Wire extends Signal {
  readonly logic: Logic;
  /** The comment over its part of the module. */
  readonly topic: string;
}

export function constant(value: number, width: number): Signal {
  return { name: width === 1 ? `1'b${value}` : `${width}'d${value}`, width, value, limit: value };
}

/** A constant written in binary, with bit i of `bits` as bit i. */
export function bitMask(bits: ArrayLike<number>): Signal {
  const digits = Array.from(bits).reverse().join('');
  return { name: `${bits.length}'b${digits}`, width: bits.length, value: Number.parseInt(digits, 2) };
}

export const FALSE: Signal = constant(0, 1);
export const TRUE: Signal = constant(1, 1);

export function reader(nameOf: (signal: Signal) => string): Read {
  return (signal, width = signal.width) => {
    if (width === signal.width) return nameOf(signal);
    if (signal.value !== undefined) return constant(signal.value, width).name;
    return `{${constant(0, width - signal.width).name}, ${nameOf(signal)}}`;
  };
}

const readPlain = reader((signal) => signal.name);

/** The combinational logic of one module. Logic that is asked for twice is built once. */
export class Circuit {
  /** Each wire comes after those that it reads. */
  readonly wires: Wire[] = [];
  /** The comment over the wires that are added from now on. */
  topic = '';
  private readonly byExpression = new Map<string, Wire>();
  private readonly nameCounts = new Map<string, number>();

  wire(name: string, width: number, logic: Logic, limit?: number): Signal {
    const key = `${width} ${logic.expression(readPlain)}`;
    const known = this.byExpression.get(key);
    // Multiplexers that read alike may still serve different classes.
    if (known && !logic.cases) return known;
    const count = (this.nameCounts.get(name) ?? 0) + 1;
    this.nameCounts.set(name, count);
    const wire = { name: count === 1 ? name : `${name}_v${count}`, width, limit, logic, topic: this.topic };
    this.byExpression.set(key, wire);
    this.wires.push(wire);
    return wire;
  }
}
