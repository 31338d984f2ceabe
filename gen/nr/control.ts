import { NR_LINKS, type NrFormat } from '../../golden/nr/code.js';

/** The beat on `s_axis_ctrl` that announces a frame of the 5G core. A, E and the RNTI must each fit 16 bits. */
export function nrControlWord({ link, A, E, rnti = 0 }: NrFormat): bigint {
  return [A, E, rnti, NR_LINKS.indexOf(link)].reduceRight((word, field) => (word << 16n) | BigInt(field), 0n);
}
