// The ordered path metric table of a node. Four rows form a group, one in each lane of a vector, and a group's next
// column is worked out only when the list asks for it: a box costs what survives of it, whatever its size.
import { MAX_SETS, parentOf, setsWithin } from './flips';
import {
  MAX_LIST,
  metricLimit,
  NODE_BRANCHES,
  NODE_CODEBOOK,
  NODE_KIND,
  NODE_SIZE,
  RATE0,
  RATE1,
  REP,
  SPC,
  splits,
} from './setup';

const MAX_NODE = 64;

// Offsets into a group's workspace. An entry is a vector of four float32, or for codewords four 64-bit words.
/** The node's LLRs by position; at Rate-1 and SPC nodes, the magnitudes that have not been taken yet. */
const LLRS = 0;
/** The metrics of the branches that are in no column yet. */
const WAITING = LLRS + MAX_NODE * 16;
/** For each flip set: the sum of its magnitudes, the further cost of even parity, and its codeword. */
const SUMS = WAITING + MAX_SETS * 16;
const MENDS = SUMS + MAX_SETS * 16;
const WORDS = MENDS + MAX_SETS * 16;
/** At an SPC node, the weakest magnitude, and its position as a word. */
const WEAKEST = WORDS + MAX_SETS * 32;
const WEAKEST_BIT = WEAKEST + 16;
const GROUP_BYTES = WEAKEST_BIT + 32 + 144;
const groups = memory.data((MAX_LIST / 4) * GROUP_BYTES, 16);

export const pathMetrics = memory.data(MAX_LIST * 4, 16);
/** By column and row: a candidate's metric, and which of the row's branches it takes. */
export const cellMetrics = memory.data((MAX_LIST + 1) * MAX_LIST * 4, 16);
const cellBranches = memory.data(MAX_LIST * MAX_LIST * 4, 16);

/** What takeLeast found in each lane: the index. */
const taken = memory.data(16, 16);
const takenBit = memory.data(32, 16);
const nibbleCosts = memory.data(2 * 16 * 16, 16);

function workspaceOf(group: i32): usize {
  return groups + group * GROUP_BYTES;
}

export function cellOffset(row: i32, column: i32): usize {
  return (column * MAX_LIST + row) << 2;
}

/** Removes each lane's least entry from a table and returns it. The first among equals wins. */
function takeLeast(table: usize, count: i32): v128 {
  const one = i32x4.splat(1);
  let least = v128.load(table);
  let index = i32x4.splat(0);
  let next = one;
  // Floats that are not negative compare as integers do, and integers compare faster.
  for (let at = table + 16; at < table + count * 16; at += 16) {
    const entry = v128.load(at);
    index = i32x4.max_s(index, v128.and(next, i32x4.gt_s(least, entry)));
    least = i32x4.min_s(least, entry);
    next = i32x4.add(next, one);
  }
  v128.store(taken, index);
  store<f32>(table + i32x4.extract_lane(index, 0) * 16, Infinity, 0);
  store<f32>(table + i32x4.extract_lane(index, 1) * 16, Infinity, 4);
  store<f32>(table + i32x4.extract_lane(index, 2) * 16, Infinity, 8);
  store<f32>(table + i32x4.extract_lane(index, 3) * 16, Infinity, 12);
  return least;
}

function wordPair(low: u64, high: u64): v128 {
  return i64x2.replace_lane(i64x2.splat(low), 1, high);
}

function takenPair(lane: i32): v128 {
  return wordPair(u64(1) << load<u32>(taken + lane * 4), u64(1) << load<u32>(taken + lane * 4, 4));
}

/** Takes each lane's weakest magnitude that is left, and notes its position as a word. */
function takeWeakest(workspace: usize, size: i32, bit: usize): v128 {
  const magnitude = inline.always(takeLeast(workspace + LLRS, size));
  v128.store(bit, takenPair(0));
  v128.store(bit, takenPair(2), 16);
  return magnitude;
}

/** Turns four paths' LLRs, which lie one path after another, so that each vector holds one position. */
function transpose(alphas: usize, size: i32, target: usize): void {
  const stride = size * 4;
  for (let at = 0; at < stride; at += 16) {
    const a = v128.load(alphas + at);
    const b = v128.load(alphas + at + stride);
    const c = v128.load(alphas + at + stride * 2);
    const d = v128.load(alphas + at + stride * 3);
    const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    v128.store(target + at * 4, v128.shuffle<f64>(lowAb, lowCd, 0, 2));
    v128.store(target + at * 4, v128.shuffle<f64>(lowAb, lowCd, 1, 3), 16);
    v128.store(target + at * 4, v128.shuffle<f64>(highAb, highCd, 0, 2), 32);
    v128.store(target + at * 4, v128.shuffle<f64>(highAb, highCd, 1, 3), 48);
  }
}

/** What deciding 1 costs against these LLRs. */
function costOfOne(llrs: v128): v128 {
  return i32x4.max_s(llrs, i32x4.splat(0));
}

function costOfZero(llrs: v128): v128 {
  return costOfOne(f32x4.neg(llrs));
}

/** The branches of Rate-0 and Rep nodes: all zeros, and all ones. */
function openConstant(workspace: usize, size: i32): void {
  let zeros = f32x4.splat(0);
  let ones = zeros;
  for (let at = workspace; at < workspace + size * 16; at += 16) {
    zeros = f32x4.add(zeros, costOfZero(v128.load(at, LLRS)));
    ones = f32x4.add(ones, costOfOne(v128.load(at, LLRS)));
  }
  v128.store(workspace, zeros, WAITING);
  v128.store(workspace, ones, WAITING + 16);
}

/** The cost of two neighbouring positions, for the two low bits of a word. */
function pairCost(llrs: usize, bits: i32): v128 {
  const first = v128.load(llrs);
  const second = v128.load(llrs, 16);
  return f32x4.add(bits & 1 ? costOfOne(first) : costOfZero(first), bits & 2 ? costOfOne(second) : costOfZero(second));
}

/** The cost of all 16 words over four positions. */
function tabulateNibble(llrs: usize, table: usize): void {
  const low0 = inline.always(pairCost(llrs, 0));
  const low1 = inline.always(pairCost(llrs, 1));
  const low2 = inline.always(pairCost(llrs, 2));
  const low3 = inline.always(pairCost(llrs, 3));
  for (let bits = 0; bits < 4; bits++) {
    const high = inline.always(pairCost(llrs + 32, bits));
    v128.store(table + bits * 64, f32x4.add(low0, high));
    v128.store(table + bits * 64, f32x4.add(low1, high), 16);
    v128.store(table + bits * 64, f32x4.add(low2, high), 32);
    v128.store(table + bits * 64, f32x4.add(low3, high), 48);
  }
}

function openCodebook(workspace: usize, node: usize, size: i32): void {
  tabulateNibble(workspace + LLRS, nibbleCosts);
  if (size > 4) tabulateNibble(workspace + LLRS + 64, nibbleCosts + 256);
  else v128.store(nibbleCosts, f32x4.splat(0), 256);
  const branches = load<i32>(node, NODE_BRANCHES);
  for (let branch = 0; branch < branches; branch++) {
    const word = u32(load<u8>(node + branch, NODE_CODEBOOK));
    const metric = f32x4.add(v128.load((word & 15) << 4, nibbleCosts), v128.load(word & 240, nibbleCosts + 256));
    v128.store(workspace + branch * 16, metric, WAITING);
  }
}

/**
 * The empty flip set. An SPC node is a Rate-1 node over all but its weakest position, which is flipped
 * whenever the parity would be odd. A Rate-1 node is the same with nothing to mend.
 */
function openFlips(workspace: usize, size: i32, evenWeight: bool): void {
  const zero = f32x4.splat(0);
  let odd = zero;
  let low = zero;
  let high = zero;
  for (let at = workspace + size * 16; at > workspace; ) {
    at -= 16;
    const llrs = v128.load(at, LLRS);
    const negative = f32x4.lt(llrs, zero);
    v128.store(at, f32x4.abs(llrs), LLRS);
    odd = v128.xor(odd, negative);
    low = i64x2.sub(i64x2.add(low, low), v128.shuffle<i32>(negative, negative, 0, 0, 1, 1));
    high = i64x2.sub(i64x2.add(high, high), v128.shuffle<i32>(negative, negative, 2, 2, 3, 3));
  }
  let mend = zero;
  if (evenWeight) {
    const weakest = takeWeakest(workspace, size, workspace + WEAKEST_BIT);
    v128.store(workspace, weakest, WEAKEST);
    mend = v128.and(weakest, odd);
    low = v128.xor(low, v128.and(v128.load(workspace, WEAKEST_BIT), v128.shuffle<i32>(odd, odd, 0, 0, 1, 1)));
    high = v128.xor(high, v128.and(v128.load(workspace, WEAKEST_BIT + 16), v128.shuffle<i32>(odd, odd, 2, 2, 3, 3)));
  } else {
    v128.store(workspace, zero, WEAKEST);
    v128.store(workspace, zero, WEAKEST_BIT);
    v128.store(workspace, zero, WEAKEST_BIT + 16);
  }
  v128.store(workspace, zero, SUMS);
  v128.store(workspace, mend, MENDS);
  v128.store(workspace, mend, WAITING);
  v128.store(workspace, low, WORDS);
  v128.store(workspace, high, WORDS + 16);
}

/** Adds the flip sets whose highest position is the next weakest one. */
function widenFlips(workspace: usize, size: i32, top: i32): void {
  const magnitude = takeWeakest(workspace, size, takenBit);
  const weakest = v128.load(workspace, WEAKEST);
  const low = v128.xor(v128.load(takenBit), v128.load(workspace, WEAKEST_BIT));
  const high = v128.xor(v128.load(takenBit, 16), v128.load(workspace, WEAKEST_BIT + 16));
  const end = setsWithin(top + 1);
  for (let set = setsWithin(top); set < end; set++) {
    const parent = parentOf(set);
    const sum = f32x4.add(v128.load(workspace + parent * 16, SUMS), magnitude);
    const mend = v128.xor(v128.load(workspace + parent * 16, MENDS), weakest);
    v128.store(workspace + set * 16, sum, SUMS);
    v128.store(workspace + set * 16, mend, MENDS);
    v128.store(workspace + set * 16, f32x4.add(sum, mend), WAITING);
    v128.store(workspace + set * 32, v128.xor(v128.load(workspace + parent * 32, WORDS), low), WORDS);
    v128.store(workspace + set * 32, v128.xor(v128.load(workspace + parent * 32, WORDS + 16), high), WORDS + 16);
  }
}

/** Works out a group's next column: equation 5 for the best branch that each row has left. */
export function addColumn(node: usize, group: i32, column: i32): void {
  const workspace = workspaceOf(group);
  const kind = load<i32>(node, NODE_KIND);
  let waiting = load<i32>(node, NODE_BRANCHES);
  if (kind === SPC || kind === RATE1) {
    // The branch in column c flips none but the c weakest positions.
    const size = load<i32>(node, NODE_SIZE);
    const positions = min(size - i32(kind === SPC), splits);
    if (column > 0 && column <= positions) widenFlips(workspace, size, column - 1);
    waiting = setsWithin(min(column, positions));
  }
  const metrics = f32x4.add(v128.load(group * 16, pathMetrics), inline.always(takeLeast(workspace + WAITING, waiting)));
  const cell = cellOffset(group * 4, column);
  v128.store(cell, f32x4.pmin(metrics, f32x4.splat(metricLimit)), cellMetrics);
  v128.store(cell, v128.load(taken), cellBranches);
}

/** Starts a node for the four paths whose LLRs begin at `alphas`, and works out their first column. */
export function openGroup(node: usize, group: i32, alphas: usize): void {
  const workspace = workspaceOf(group);
  const kind = load<i32>(node, NODE_KIND);
  const size = load<i32>(node, NODE_SIZE);
  transpose(alphas, max(size, 4), workspace + LLRS);
  if (kind === RATE0 || kind === REP) openConstant(workspace, size);
  else if (kind === SPC || kind === RATE1) openFlips(workspace, size, kind === SPC);
  else openCodebook(workspace, node, size);
  addColumn(node, group, 0);
}

export function codewordOf(node: usize, kind: i32, row: i32, column: i32): u64 {
  if (kind === RATE0) return 0;
  const branch = load<i32>(cellOffset(row, column), cellBranches);
  if (kind === REP) return -u64(branch) >> (64 - load<i32>(node, NODE_SIZE));
  if (kind === SPC || kind === RATE1) return load<u64>(workspaceOf(row >> 2) + branch * 32 + (row & 3) * 8, WORDS);
  return load<u8>(node + branch, NODE_CODEBOOK);
}
