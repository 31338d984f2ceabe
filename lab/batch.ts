// The work of one thread: a run of frames through each of several decoders.
import { arithmeticOf } from '../golden/arithmetic.js';
import { sameBits } from '../golden/bits.js';
import { noiseVariance, transmit } from '../golden/channel.js';
import type { PolarCode } from '../golden/code.js';
import { decodeNr, encodeNr } from '../golden/nr/chain.js';
import type { NrCode } from '../golden/nr/code.js';
import { fittedGain, quantize } from '../golden/quantizer.js';
import { Random } from '../golden/random.js';
import { type EngineSettings, type FrameId, LinkEngine, ListEngine, Outcome, type Survivals } from './engine.js';

export interface Model {
  readonly code: PolarCode | NrCode;
  readonly settings: EngineSettings;
}

/** The frames `first`, `first + step` and so on. */
export interface Batch {
  /** Equal for batches with the same models. */
  readonly key: string;
  readonly models: readonly Model[];
  /** One for each model. */
  readonly esn0s: readonly number[];
  readonly seed: number;
  readonly stream: number;
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

export interface BatchResult {
  /** For each model, the `Outcome` of each frame. */
  readonly outcomes: readonly Uint8Array[];
  /** Of the first model, if it is observed. */
  readonly survivals?: Survivals;
  readonly milliseconds: number;
}

interface Link {
  readonly engine: ListEngine;
  /** A function from a frame to its outcome. */
  at(esn0: number): (id: FrameId) => number;
}

function polarLink(code: PolarCode, settings: EngineSettings): Link {
  const engine = new LinkEngine(code, settings);
  const at: Link['at'] = (esn0) => {
    const variance = noiseVariance(esn0);
    return (id) => {
      engine.send(id, variance);
      engine.quantize();
      return engine.judge();
    };
  };
  return { engine, at };
}

/** The model's 5G chain around the engine's list decoder. */
function nrLink(code: NrCode, settings: EngineSettings): Link {
  const engine = new ListEngine(code, settings);
  const model = { ...settings, arithmetic: arithmeticOf(settings.arithmetic, settings.widths) };
  const at: Link['at'] =
    (esn0) =>
    ({ seed, stream, frame }) => {
      const key = new Random(seed, stream).uint32() + 2 * Math.floor(frame / 2 ** 32);
      const payload = new Random(key, frame).bits(code.format.A);
      const analog = transmit(encodeNr(code, payload), esn0, new Random(key + 1, frame));
      const isFixed = settings.arithmetic === 'fixed';
      const llrs = isFixed ? quantize(analog, settings.llrScale ?? fittedGain(analog, settings.widths)) : analog;
      const decision = decodeNr(code, model, llrs, (_, block) => engine.decodeList(block));
      if (sameBits(decision.payload, payload)) return Outcome.correct;
      return decision.crcOk ? Outcome.undetected : Outcome.detected;
    };
  return { engine, at };
}

/** The engines of the last batch, which the next one nearly always needs again. */
let last: { key: string; links: Link[] } | undefined;

export function runBatch({ key, models, esn0s, seed, stream, first, step, count }: Batch): BatchResult {
  if (last?.key !== key) {
    const links = models.map(({ code, settings }) =>
      'format' in code ? nrLink(code, settings) : polarLink(code, settings),
    );
    last = { key, links };
  }
  const start = performance.now();
  const outcomes = last.links.map((link, index) => {
    const outcomeOf = link.at(esn0s[index]);
    return new Uint8Array(count).map((_, frame) => outcomeOf({ seed, stream, frame: first + frame * step }));
  });
  const survivals = models[0].settings.observed ? last.links[0].engine.takeSurvivals() : undefined;
  return { outcomes, survivals, milliseconds: performance.now() - start };
}
