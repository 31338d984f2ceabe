// The fast engine, in AssemblyScript: whole frames from payload to verdict. lab/engine.ts is its host.
import { fittedGain, quantize, transmit } from './channel';
import { crcPasses, drawInputs, samePayload, transform } from './code';
import { codewords, decodeList, llrs } from './decoder';
import { seedFrame } from './random';
import { length, MAX_WORD_BYTES, wordBytes } from './setup';

export { pathMetrics } from './branches';
export { addCrcBit, payloadMask } from './code';
export { decodeList, llrs } from './decoder';
export { listFlipSets } from './flips';
export { addNode, setArithmetic, setDecoder, staircase, survivals } from './setup';

// The values of Outcome in lab/engine.ts.
const CORRECT = 0;
const DETECTED = 1;
const UNDETECTED = 2;

/** The inputs u that were sent, and those of a row of the final list. */
export const sent = memory.data(MAX_WORD_BYTES, 16);
export const decided = memory.data(MAX_WORD_BYTES, 16);
const codeword = memory.data(MAX_WORD_BYTES, 16);

/** Makes `sent` and its `llrs`. */
export function sendFrame(seed: u32, stream: u32, frame: f64, variance: f64): void {
  seedFrame(seed, stream, u64(frame));
  drawInputs(sent);
  transform(sent, codeword);
  transmit(codeword, variance, llrs);
}

/** Quantizes `llrs` with a gain or, where that is 0, to a mean magnitude. */
export function quantizeFrame(gain: f64, magnitude: f64): void {
  quantize(llrs, gain !== 0 ? gain : fittedGain(llrs, magnitude));
}

export function readRow(row: i32): void {
  transform(codewords + row * wordBytes(length), decided);
}

/** Decodes `llrs`, picks a row by its CRC, and compares it with `sent`. */
export function judgeFrame(): i32 {
  const rows = decodeList();
  for (let row = 0; row < rows; row++) {
    readRow(row);
    if (crcPasses(decided)) return samePayload(decided, sent) ? CORRECT : UNDETECTED;
  }
  readRow(0);
  return samePayload(decided, sent) ? CORRECT : DETECTED;
}
