`default_nettype none

// One row of the staircase: a path's best branches at a node, added to its metric.
// The inputs are held, so a register only shortens a path, and each kind and size of node has its own latency:
//   ml, 4 bits: latency 2, up to 2 of its branches
//   rate0, 4 bits: latency 1, up to 1 of its branches
//   rate1, 4 bits: latency 1, up to 2 of its branches
//   rep, 4 bits: latency 2, up to 2 of its branches
//   spc, 4 bits: latency 2, up to 2 of its branches
module psscl_branch_row2 (
    input  wire               clk,
    input  wire [2:0]         node_kind,
    input  wire [2:0]         node_log_size,
    input  wire [7:0]         node_pattern,
    input  wire [3:0]         hard,
    input  wire [4*6-1:0]     magnitudes,
    input  wire [8:0]         path,
    output wire [2*(8+1)-1:0] metrics,
    output wire [2*4-1:0]     codewords
);
    localparam SIZE = 4;
    localparam CELL_BITS = 8 + 1;

    // a + b, or a - b. The extra low bit carries in, which keeps each sum on one carry chain with one LUT a bit.
    function [6:0] add7(input [6:0] a, input [6:0] b, input subtract);
        reg unused_bit;
        {add7, unused_bit} = {a, 1'b0} - {subtract ? b : ~b, !subtract};
    endfunction
    function [7:0] add8(input [7:0] a, input [7:0] b, input subtract);
        reg unused_bit;
        {add8, unused_bit} = {a, 1'b0} - {subtract ? b : ~b, !subtract};
    endfunction
    function [8:0] add9(input [8:0] a, input [8:0] b, input subtract);
        reg unused_bit;
        {add9, unused_bit} = {a, 1'b0} - {subtract ? b : ~b, !subtract};
    endfunction

    // A branch metric (equation 8): half of the sum of the magnitudes, less or plus the correlation with the codeword.
    function [6:0] half_sum7(input [7:0] total, input [7:0] correlation, input plus);
        reg [1:0] unused_bits;
        {half_sum7, unused_bits} = {total, 1'b0} - {plus ? ~correlation : correlation, plus};
    endfunction
    function [7:0] half_sum8(input [8:0] total, input [8:0] correlation, input plus);
        reg [1:0] unused_bits;
        {half_sum8, unused_bits} = {total, 1'b0} - {plus ? ~correlation : correlation, plus};
    endfunction

    // a <= b, in halves that each fit a 6-input LUT.
    function at_most6(input [5:0] a, input [5:0] b);
        at_most6 = a[2:0] <= b[2:0] ? a[5:3] <= b[5:3] : a[5:3] < b[5:3];
    endfunction

    // The path and its LLRs.
    wire       path_empty = path[8];
    wire [7:0] path_metric = path[7:0];
    wire [5:0] magnitude0 = magnitudes[5:0];
    wire [5:0] magnitude1 = magnitudes[11:6];
    wire [5:0] magnitude2 = magnitudes[17:12];
    wire [5:0] magnitude3 = magnitudes[23:18];

    // The branch of a Rate-0 node: the magnitudes of the LLRs that are against 0.
    wire       hard0 = hard[0];
    wire [5:0] against0 = hard0 ? magnitude0 : 6'd0;
    wire       hard1 = hard[1];
    wire [5:0] against1 = hard1 ? magnitude1 : 6'd0;
    wire [6:0] against0to1 = {1'b0, against0} + {1'b0, against1};
    wire       hard2 = hard[2];
    wire [5:0] against2 = hard2 ? magnitude2 : 6'd0;
    wire       hard3 = hard[3];
    wire [5:0] against3 = hard3 ? magnitude3 : 6'd0;
    wire [6:0] against2to3 = {1'b0, against2} + {1'b0, against3};
    wire [7:0] against0to3 = {1'b0, against0to1} + {1'b0, against2to3};

    // Sums of magnitudes, and correlations of the LLRs with words, each signed as if its first LLR agreed.
    wire [6:0] total0to1 = add7({1'b0, magnitude0}, {1'b0, magnitude1}, 1'b0);
    wire [6:0] total2to3 = add7({1'b0, magnitude2}, {1'b0, magnitude3}, 1'b0);
    wire [7:0] total0to3 = add8({1'b0, total0to1}, {1'b0, total2to3}, 1'b0);
    wire [7:0] corr0to1 = add8({2'd0, magnitude0}, {2'd0, magnitude1}, hard0 != hard1);
    wire [7:0] corr2to3 = add8({2'd0, magnitude2}, {2'd0, magnitude3}, hard2 != hard3);
    wire [8:0] corr0to3 = add9({corr0to1[7], corr0to1}, {corr2to3[7], corr2to3}, hard0 != hard2);

    // The branches of Rate-0 and Rep nodes.
    reg  [6:0] rep4_better_q;
    reg  [7:0] rep4_worse_q;
    reg        rep4_inverted_q;
    reg  [3:0] rep_better_codeword_q;
    reg  [3:0] rep_worse_codeword_q;
    wire [6:0] rep4_better = half_sum7(total0to3, corr0to3[7:0], corr0to3[8]);
    wire [7:0] rep4_worse = half_sum8({1'b0, total0to3}, corr0to3, !corr0to3[8]);
    wire       rep4_inverted = |corr0to3 && corr0to3[8] != hard0;
    wire       rep_upright = !rep4_inverted;
    wire [3:0] rep_better_codeword = rep4_inverted ? 4'b1111 : 4'd0;
    wire [3:0] rep_worse_codeword = rep_upright ? 4'b1111 : 4'd0;
    always @(posedge clk) begin
        rep4_better_q <= rep4_better;
        rep4_worse_q <= rep4_worse;
        rep4_inverted_q <= rep4_inverted;
        rep_better_codeword_q <= rep_better_codeword;
        rep_worse_codeword_q <= rep_worse_codeword;
    end

    // Sums of magnitudes, and correlations of the LLRs with words, each signed as if its first LLR agreed.
    wire [7:0] corr0to1_01 = add8({2'd0, magnitude0}, {2'd0, magnitude1}, hard0 == hard1);
    wire [7:0] corr2to3_01 = add8({2'd0, magnitude2}, {2'd0, magnitude3}, hard2 == hard3);
    wire [8:0] corr0to3_0101 = add9({corr0to1_01[7], corr0to1_01}, {corr2to3_01[7], corr2to3_01}, hard0 != hard2);

    // The better of each codeword and its complement. A word that the pattern lacks is barred.
    reg  [6:0] ml_1010_better_q;
    reg        ml_1010_inverted_q;
    wire [6:0] ml_1010_better = half_sum7(total0to3, corr0to3_0101[7:0], corr0to3_0101[8]);
    wire       ml_1010_inverted = |corr0to3_0101 && corr0to3_0101[8] != !hard0;
    always @(posedge clk) begin
        ml_1010_better_q <= ml_1010_better;
        ml_1010_inverted_q <= ml_1010_inverted;
    end

    // The best codewords of an ML node.
    reg  [3:0] ml_min0_codeword_q;
    reg  [3:0] ml_min1_codeword_q;
    wire       ml_0000_before_ml_1010 = {rep4_better_q, rep4_inverted_q} <= {ml_1010_better_q, 1'b0};
    wire       ml_1010_is_min0 = !ml_0000_before_ml_1010;
    wire [6:0] ml_min0 = ml_1010_is_min0 ? ml_1010_better_q : rep4_better_q;
    wire [3:0] ml_min0_word = ml_1010_is_min0 ? 4'b0101 : 4'b0000;
    wire       ml_min0_inverted = ml_1010_is_min0 ? ml_1010_inverted_q : rep4_inverted_q;
    wire [6:0] ml_min1 = ml_0000_before_ml_1010 ? ml_1010_better_q : rep4_better_q;
    wire [3:0] ml_min1_word = ml_0000_before_ml_1010 ? 4'b0101 : 4'b0000;
    wire       ml_min1_inverted = ml_0000_before_ml_1010 ? ml_1010_inverted_q : rep4_inverted_q;
    wire [3:0] ml_min0_codeword = ml_min0_word ^ {4{ml_min0_inverted}};
    wire [3:0] ml_min1_codeword = ml_min1_word ^ {4{ml_min1_inverted}};
    always @(posedge clk) begin
        ml_min0_codeword_q <= ml_min0_codeword;
        ml_min1_codeword_q <= ml_min1_codeword;
    end

    // The least magnitudes of the first 4 bits, in rising order, and the position of each.
    reg  [1:0] bits0to3_min0_from_q;
    reg  [1:0] bits0to3_min1_from_q;
    wire       bit0_before_bit1 = at_most6(magnitude0, magnitude1);
    wire       bit0_before_bit2 = at_most6(magnitude0, magnitude2);
    wire       bit0_before_bit3 = at_most6(magnitude0, magnitude3);
    wire       bit1_before_bit2 = at_most6(magnitude1, magnitude2);
    wire       bit1_before_bit3 = at_most6(magnitude1, magnitude3);
    wire       bit2_before_bit3 = at_most6(magnitude2, magnitude3);
    wire       bit1_is_min0 = !bit0_before_bit1 && bit1_before_bit2 && bit1_before_bit3;
    wire       bit2_is_min0 = !bit0_before_bit2 && !bit1_before_bit2 && bit2_before_bit3;
    wire       bit3_is_min0 = !bit0_before_bit3 && !bit1_before_bit3 && !bit2_before_bit3;
    wire [1:0] bits0to3_min0_from = {bit2_is_min0 || bit3_is_min0, bit1_is_min0 || bit3_is_min0};
    wire [5:0] bits0to3_min0 =
        bits0to3_min0_from[1]
        ? bits0to3_min0_from[0] ? magnitude3 : magnitude2
        : bits0to3_min0_from[0] ? magnitude1 : magnitude0;
    wire       bit1_is_min1 = (2'd1 << bit0_before_bit1 << !bit1_before_bit2 << !bit1_before_bit3) == 2'd2;
    wire       bit2_is_min1 = (2'd1 << bit0_before_bit2 << bit1_before_bit2 << !bit2_before_bit3) == 2'd2;
    wire       bit3_is_min1 = (2'd1 << bit0_before_bit3 << bit1_before_bit3 << bit2_before_bit3) == 2'd2;
    wire [1:0] bits0to3_min1_from = {bit2_is_min1 || bit3_is_min1, bit1_is_min1 || bit3_is_min1};
    wire [5:0] bits0to3_min1 =
        bits0to3_min1_from[1]
        ? bits0to3_min1_from[0] ? magnitude3 : magnitude2
        : bits0to3_min1_from[0] ? magnitude1 : magnitude0;
    always @(posedge clk) begin
        bits0to3_min0_from_q <= bits0to3_min0_from;
        bits0to3_min1_from_q <= bits0to3_min1_from;
    end

    // The best branches of an SPC node with even parity. Bit i of "flips" flips the bit with magnitude ai.
    wire [6:0] sum_a0a1 = {1'b0, bits0to3_min0} + {1'b0, bits0to3_min1};

    // The best branches of an SPC node.
    reg  [6:0] spc_min1_q;
    wire       parity = ^hard;
    wire [5:0] spc_min0 = parity ? bits0to3_min0 : 6'd0;
    wire [6:0] spc_min1 = parity ? {1'b0, bits0to3_min1} : sum_a0a1;
    wire [1:0] spc_min1_flips = parity ? 2'b10 : 2'b11;
    always @(posedge clk) begin
        spc_min1_q <= spc_min1;
    end

    // The codewords of Rate-1 and SPC branches: the hard decisions with their flips.
    reg        flips0_q;
    reg        flipped1_a0_q;
    reg        flipped1_a1_q;
    wire       is_rate1 = node_kind == 3'd3;
    wire       flips0 = is_rate1 ? 1'b0 : parity;
    wire [3:0] flipped0 = hard ^ ({3'd0, flips0_q} << bits0to3_min0_from_q);
    wire [1:0] flips1 = is_rate1 ? 2'd1 : spc_min1_flips;
    wire       flipped1_a0 = flips1[0];
    wire       flipped1_a1 = flips1[1];
    wire [3:0] flipped1 =
        hard
        ^ ({3'd0, flipped1_a0_q} << bits0to3_min0_from_q)
        ^ ({3'd0, flipped1_a1_q} << bits0to3_min1_from_q);
    always @(posedge clk) begin
        flips0_q <= flips0;
        flipped1_a0_q <= flipped1_a0;
        flipped1_a1_q <= flipped1_a1;
    end

    // The branches of the node at hand.
    wire       is_rate0 = node_kind == 3'd0;
    wire       is_rep = node_kind == 3'd1;
    wire       is_ml = node_kind == 3'd4;
    wire [7:0] branch_metric0 =
        is_rate0 ? against0to3
        : is_rep ? {1'b0, rep4_better_q}
        : is_ml ? {1'b0, ml_min0}
        : is_rate1 ? 8'd0
        : {2'd0, spc_min0};
    wire [3:0] branch_codeword0 =
        is_rate0 ? 4'd0 : is_rep ? rep_better_codeword_q : is_ml ? ml_min0_codeword_q : flipped0;
    wire [7:0] branch_metric1 =
        is_rep ? rep4_worse_q
        : is_ml ? {1'b0, ml_min1}
        : is_rate1 ? {2'd0, bits0to3_min0}
        : {1'b0, spc_min1_q};
    wire [3:0] branch_codeword1 = is_rep ? rep_worse_codeword_q : is_ml ? ml_min1_codeword_q : flipped1;

    // Each candidate is the path metric plus a branch metric, saturated. One that is void is all ones.
    reg  [8:0] candidate0_q;
    reg  [8:0] candidate1_q;
    wire [8:0] unsaturated0 = {1'b0, path_metric} + {1'b0, branch_metric0};
    wire [7:0] metric0 = unsaturated0[7:0] | {8{path_empty || unsaturated0[8]}};
    wire [8:0] candidate0 = {path_empty, metric0};
    wire       void1 = path_empty || is_rate0;
    wire [8:0] unsaturated1 = {1'b0, path_metric} + {1'b0, branch_metric1};
    wire [7:0] metric1 = unsaturated1[7:0] | {8{void1 || unsaturated1[8]}};
    wire [8:0] candidate1 = {void1, metric1};
    always @(posedge clk) begin
        candidate0_q <= candidate0;
        candidate1_q <= candidate1;
    end

    // What these nodes and this number of branches do not need.
    wire unused = &{1'b0, node_log_size, node_pattern};

    assign metrics[0*CELL_BITS +: CELL_BITS] = candidate0_q;
    assign codewords[0*SIZE +: SIZE] = branch_codeword0;
    assign metrics[CELL_BITS +: CELL_BITS] = candidate1_q;
    assign codewords[SIZE +: SIZE] = branch_codeword1;
endmodule

`default_nettype wire
