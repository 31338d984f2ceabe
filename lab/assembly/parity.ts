// The parity-check bits of 5G. Each path keeps the five sums of its information bits, by their index modulo 5.
import { transformWord } from './code';
import { paths, splitAndPrune } from './list';
import { negateWhere } from './math';
import { MAX_LIST, NODE_CHECKS, NODE_PATTERN } from './setup';

const PERIOD = 5;
const sums = memory.data(MAX_LIST);
const earlierSums = memory.data(MAX_LIST);

/** The codeword of a node's parity-check bits alone; such a node has at most four bits. */
function cosetShift(node: usize, offset: i32, row: i32): u64 {
  const state = u32(load<u8>(earlierSums + row));
  return transformWord(((state | (state << PERIOD)) >> (offset % PERIOD)) & load<u32>(node, NODE_CHECKS));
}

export function splitCosets(node: usize, offset: i32, alphas: usize, origins: usize, betas: usize): void {
  if (offset === 0) store<u8>(sums, 0);
  memory.copy(earlierSums, sums, MAX_LIST);
  if (load<u32>(node, NODE_CHECKS)) {
    for (let row = 0; row < paths; row++) {
      v128.store(alphas + row * 16, negateWhere(v128.load(alphas + row * 16), u32(cosetShift(node, offset, row))));
    }
  }
  splitAndPrune(node, alphas, origins, betas);
  for (let row = 0; row < paths; row++) {
    const origin = load<u8>(origins + row);
    const beta = load<u64>(betas + row * 8);
    let state = u32(load<u8>(earlierSums + origin));
    for (let ones = transformWord(beta) & load<u64>(node, NODE_PATTERN); ones; ones &= ones - 1) {
      state ^= 1 << ((offset + i32(ctz(ones))) % PERIOD);
    }
    store<u8>(sums + row, state);
    store<u64>(betas + row * 8, beta ^ cosetShift(node, offset, origin));
  }
}
