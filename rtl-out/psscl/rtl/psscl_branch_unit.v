`default_nettype none

// The staircase: each path's best branches at a node, as candidates for the list.
// All inputs are held until the list is updated. The metrics are right after the node's latency, which each row
// module lists, and the codewords one edge later. The top bit of a metric marks an empty path or a void candidate.
module psscl_branch_unit (
    input  wire                clk,
    input  wire [2:0]          node_kind,  // 0 rate0, 1 rep, 2 spc, 3 rate1, 4 ml
    input  wire [2:0]          node_log_size,
    input  wire [7:0]          node_pattern,  // of an ML node: bit i is set if position i carries information
    input  wire [8*4-1:0]      node_hard,  // path by path; 0 past the node's size
    input  wire [8*4*6-1:0]    node_magnitudes,  // likewise
    input  wire [8*(8+1)-1:0]  path_metrics,
    output wire [16*(8+1)-1:0] candidate_metrics,  // row by row, each rising
    output wire [16*4-1:0]     candidate_codewords
);
    localparam SIZE = 4;
    localparam ROW_BITS = SIZE * 6;
    localparam CELL_BITS = 8 + 1;

    psscl_branch_row0 row0 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[0*SIZE +: SIZE]),
        .magnitudes(node_magnitudes[0*ROW_BITS +: ROW_BITS]),
        .path(path_metrics[0*CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[0*CELL_BITS +: 4*CELL_BITS]),
        .codewords(candidate_codewords[0*SIZE +: 4*SIZE])
    );

    psscl_branch_row0 row1 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[SIZE +: SIZE]),
        .magnitudes(node_magnitudes[ROW_BITS +: ROW_BITS]),
        .path(path_metrics[CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[4*CELL_BITS +: 4*CELL_BITS]),
        .codewords(candidate_codewords[4*SIZE +: 4*SIZE])
    );

    psscl_branch_row2 row2 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[2*SIZE +: SIZE]),
        .magnitudes(node_magnitudes[2*ROW_BITS +: ROW_BITS]),
        .path(path_metrics[2*CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[8*CELL_BITS +: 2*CELL_BITS]),
        .codewords(candidate_codewords[8*SIZE +: 2*SIZE])
    );

    psscl_branch_row2 row3 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[3*SIZE +: SIZE]),
        .magnitudes(node_magnitudes[3*ROW_BITS +: ROW_BITS]),
        .path(path_metrics[3*CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[10*CELL_BITS +: 2*CELL_BITS]),
        .codewords(candidate_codewords[10*SIZE +: 2*SIZE])
    );

    psscl_branch_row4 row4 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[4*SIZE +: SIZE]),
        .magnitudes(node_magnitudes[4*ROW_BITS +: ROW_BITS]),
        .path(path_metrics[4*CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[12*CELL_BITS +: 1*CELL_BITS]),
        .codewords(candidate_codewords[12*SIZE +: 1*SIZE])
    );

    psscl_branch_row4 row5 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[5*SIZE +: SIZE]),
        .magnitudes(node_magnitudes[5*ROW_BITS +: ROW_BITS]),
        .path(path_metrics[5*CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[13*CELL_BITS +: 1*CELL_BITS]),
        .codewords(candidate_codewords[13*SIZE +: 1*SIZE])
    );

    psscl_branch_row4 row6 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[6*SIZE +: SIZE]),
        .magnitudes(node_magnitudes[6*ROW_BITS +: ROW_BITS]),
        .path(path_metrics[6*CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[14*CELL_BITS +: 1*CELL_BITS]),
        .codewords(candidate_codewords[14*SIZE +: 1*SIZE])
    );

    psscl_branch_row4 row7 (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .hard(node_hard[7*SIZE +: SIZE]),
        .magnitudes(node_magnitudes[7*ROW_BITS +: ROW_BITS]),
        .path(path_metrics[7*CELL_BITS +: CELL_BITS]),
        .metrics(candidate_metrics[15*CELL_BITS +: 1*CELL_BITS]),
        .codewords(candidate_codewords[15*SIZE +: 1*SIZE])
    );
endmodule

`default_nettype wire
