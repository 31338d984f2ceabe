// The polar transform and the CRC, on packed bits.
import { randomWord } from './random';
import { length, MAX_WORD_BYTES, wordBytes } from './setup';

const MAX_CRC_BITS = 32;

/** The positions of u that hold the payload. */
export const payloadMask = memory.data(MAX_WORD_BYTES, 16);
/** For each CRC bit, the positions of u whose sum must be even: its own, and some of the payload's. */
const crcMasks = memory.data(MAX_CRC_BITS * MAX_WORD_BYTES, 16);
const crcPositions = memory.data(MAX_CRC_BITS * 4, 16);
let crcBits = 0;

/** Appends a CRC bit, and returns the address of its mask. */
export function addCrcBit(position: i32): usize {
  store<i32>(crcPositions + crcBits * 4, position);
  return crcMasks + crcBits++ * MAX_WORD_BYTES;
}

/** Equation 1 within a word; bits past a shorter string's end must be 0. */
export function transformWord(word: u64): u64 {
  let x = word;
  let low: u64 = u32.MAX_VALUE;
  for (let half: u64 = 32; half > 0; half >>= 1) {
    x ^= (x >> half) & low;
    low ^= low << (half >> 1);
  }
  return x;
}

export function transform(source: usize, target: usize): void {
  const bytes = wordBytes(length);
  for (let at = 0; at < bytes; at += 8) store<u64>(target + at, transformWord(load<u64>(source + at)));
  for (let half = 8; half < bytes; half <<= 1) {
    for (let at = half; at < bytes; at = (at + 8) | half) {
      store<u64>(target + at - half, load<u64>(target + at - half) ^ load<u64>(target + at));
    }
  }
}

function crcParity(u: usize, bit: i32): u8 {
  const mask = crcMasks + bit * MAX_WORD_BYTES;
  let total: u64 = 0;
  for (let at = 0; at < wordBytes(length); at += 8) total ^= load<u64>(u + at) & load<u64>(mask + at);
  return u8(popcnt(total) & 1);
}

export function crcPasses(u: usize): bool {
  for (let bit = 0; bit < crcBits; bit++) if (crcParity(u, bit)) return false;
  return true;
}

/** A random payload and its CRC. */
export function drawInputs(u: usize): void {
  for (let at = 0; at < wordBytes(length); at += 8) store<u64>(u + at, randomWord() & load<u64>(payloadMask + at));
  for (let bit = 0; bit < crcBits; bit++) {
    const position = load<i32>(crcPositions + bit * 4);
    const byte = u + (position >> 3);
    store<u8>(byte, load<u8>(byte) | (crcParity(u, bit) << u8(position & 7)));
  }
}

export function samePayload(a: usize, b: usize): bool {
  for (let at = 0; at < wordBytes(length); at += 8) {
    if ((load<u64>(a + at) ^ load<u64>(b + at)) & load<u64>(payloadMask + at)) return false;
  }
  return true;
}
