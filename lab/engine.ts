// The host of lab/assembly/: the golden model's decoder, channel and quantizer in WebAssembly SIMD.
import { type ArithmeticKind, arithmeticOf, type Widths } from '../golden/arithmetic.js';
import { type Bits, range, sum } from '../golden/bits.js';
import { codewordsOf } from '../golden/branches.js';
import { noiseVariance } from '../golden/channel.js';
import { type CodeLayout, type PolarCode, payloadLength, positionsOf } from '../golden/code.js';
import type { Survivor } from '../golden/decoder.js';
import { targetMagnitude } from '../golden/quantizer.js';
import type { Staircase } from '../golden/staircase.js';
import { NODE_KINDS, type NodeKind, planNodes, type TreeShape } from '../golden/tree.js';
import { instantiateEngine } from './wasm.js';

/** A decoder as plain data, which can be sent to another thread. */
export interface EngineSettings extends TreeShape {
  readonly list: number;
  readonly staircase: Staircase;
  readonly arithmetic: ArithmeticKind;
  readonly widths: Widths;
  /** The limit of Fast-SSCL at Rate-1 and SPC nodes. */
  readonly splits?: number;
  /** The gain before quantization; by default it is fitted to each frame. */
  readonly llrScale?: number;
  /** Whether to count which cells of the path metric table survive. */
  readonly observed?: boolean;
}

/** What became of a frame. An error is undetected if the wrong payload passed the CRC. */
export const Outcome = { correct: 0, detected: 1, undetected: 2 } as const;

/** Names the random numbers of one frame. */
export interface FrameId {
  readonly seed: number;
  readonly stream: number;
  readonly frame: number;
}

/** For each kind of node, by row and column, how often a cell survived once the list was full. */
export type Survivals = Record<NodeKind, number[][]>;

type Address = { readonly value: number };

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly llrs: Address;
  readonly sent: Address;
  readonly decided: Address;
  readonly pathMetrics: Address;
  readonly payloadMask: Address;
  readonly staircase: Address;
  readonly survivals: Address;
  setDecoder(length: number, list: number, splits: number, observed: boolean): void;
  setArithmetic(exact: boolean, channelLimit: number, internalLimit: number, metricLimit: number): void;
  addNode(size: number, kind: number, pattern: bigint, checks: number, branches: number): number;
  addCrcBit(position: number): number;
  listFlipSets(branches: number): void;
  sendFrame(seed: number, stream: number, frame: number, variance: number): void;
  quantizeFrame(gain: number, magnitude: number): void;
  judgeFrame(): number;
  decodeList(): number;
  readRow(row: number): void;
}

const MAX_LIST = 32;

function wordOf(bits: Bits): bigint {
  return BigInt(`0b${bits.toReversed().join('')}`);
}

/** The model's list decoder. Fixed point is the same to the bit; floating point is float32 where the model has float64. */
export class ListEngine {
  protected readonly wasm = instantiateEngine() as Exports;
  protected readonly bytes = new Uint8Array(this.wasm.memory.buffer);
  protected readonly llrs: Float32Array;
  protected readonly positions: readonly number[];

  constructor(
    layout: CodeLayout,
    protected readonly settings: EngineSettings,
  ) {
    const { list, staircase, splits = MAX_LIST, observed = false } = settings;
    const { length } = layout.information;
    this.llrs = new Float32Array(this.bytes.buffer, this.wasm.llrs.value, length);
    this.positions = positionsOf(layout.information);
    this.wasm.setDecoder(length, list, splits, observed);
    const { channel, g, metricLimit } = arithmeticOf(settings.arithmetic, settings.widths);
    const infinity = Number.POSITIVE_INFINITY;
    this.wasm.setArithmetic(settings.arithmetic === 'exact', channel(infinity), g(0, infinity, 0), metricLimit);
    for (const [index, kind] of NODE_KINDS.entries()) {
      this.bytes.set(staircase[kind], this.wasm.staircase.value + index * MAX_LIST);
    }
    this.wasm.listFlipSets(Math.max(...staircase.rate1, ...staircase.spc));
    for (const { offset, size, kind, pattern } of planNodes(layout, settings)) {
      const checks = layout.parityChecks ? Number(wordOf(layout.parityChecks.subarray(offset, offset + size))) : 0;
      const freeBits = kind === 'rate1' || kind === 'spc' ? Math.min(sum(pattern), splits, 5) : sum(pattern);
      const codebook = this.wasm.addNode(size, NODE_KINDS.indexOf(kind), wordOf(pattern), checks, 2 ** freeBits);
      if (kind === 'ml') this.bytes.set(codewordsOf(pattern).map(wordOf).map(Number), codebook);
    }
  }

  protected bitsAt({ value }: Address): Bits {
    return new Uint8Array(this.positions.length).map((_, index) => {
      const position = this.positions[index];
      return (this.bytes[value + (position >> 3)] >> (position & 7)) & 1;
    });
  }

  /** As `decodeList` of the model. */
  decodeList(llrs: ArrayLike<number>): Survivor[] {
    this.llrs.set(llrs);
    const metrics = new Float32Array(this.bytes.buffer, this.wasm.pathMetrics.value, this.wasm.decodeList());
    return Array.from(metrics, (metric, row) => {
      this.wasm.readRow(row);
      return { metric, block: this.bitsAt(this.wasm.decided) };
    });
  }

  /** The counts since the last call, if the settings are `observed`. */
  takeSurvivals(): Survivals {
    const { list } = this.settings;
    const counts = new Float64Array(this.bytes.buffer, this.wasm.survivals.value, NODE_KINDS.length * MAX_LIST ** 2);
    const tables = NODE_KINDS.map((kind, index) => [
      kind,
      range(list).map((row) => [...counts.subarray((index * MAX_LIST + row) * MAX_LIST).subarray(0, list)]),
    ]);
    counts.fill(0);
    return Object.fromEntries(tables);
  }
}

/** A whole link: a random payload, its CRC, the encoder, the channel, the quantizer and the decoder. */
export class LinkEngine extends ListEngine {
  private readonly magnitude = targetMagnitude(this.settings.widths);

  constructor(code: PolarCode, settings: EngineSettings) {
    super(code, settings);
    const mark = (mask: number, position: number): void => {
      this.bytes[mask + (position >> 3)] |= 1 << (position & 7);
    };
    for (const position of this.positions.slice(0, payloadLength(code))) mark(this.wasm.payloadMask.value, position);
    // The bit that lies k from the block's end adds x^k, modulo the polynomial, to the syndrome.
    const { width, polynomial } = code.crc;
    const fromEnd = this.positions.toReversed();
    const masks = range(width).map((bit) => this.wasm.addCrcBit(fromEnd[bit]));
    let power = 1n;
    for (const position of fromEnd) {
      for (const [bit, mask] of masks.entries()) if ((power >> BigInt(bit)) & 1n) mark(mask, position);
      power <<= 1n;
      if (power >> BigInt(width)) power ^= polynomial;
    }
  }

  /** Makes a frame, at the noise variance of an Es/N0. */
  send({ seed, stream, frame }: FrameId, variance: number): void {
    this.wasm.sendFrame(seed, stream, frame, variance);
  }

  quantize(): void {
    if (this.settings.arithmetic === 'fixed') this.wasm.quantizeFrame(this.settings.llrScale ?? 0, this.magnitude);
  }

  /** Decodes the frame, and returns its `Outcome`. */
  judge(): number {
    return this.wasm.judgeFrame();
  }

  /** The payload and CRC of a frame, and its LLRs before the quantizer. */
  inspect(id: FrameId, esn0: number): { block: Bits; llrs: Float32Array } {
    this.send(id, noiseVariance(esn0));
    return { block: this.bitsAt(this.wasm.sent), llrs: this.llrs.slice() };
  }
}
