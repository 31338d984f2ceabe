`default_nettype none

// The bits beta that g needs: the codeword of the left subtree that has just ended, made a word at a time.
// That subtree ends in the node decided last. So its codeword is the node's, repeated, plus the stored left
// codeword of each stage t in between, at the positions whose bit t is 0. Each g stores its beta for that use.
module psscl_partial_sums (
    input  wire             clk,
    input  wire             read_leading,
    input  wire [3:0]       read_stage,
    input  wire [2:0]       read_pass,
    input  wire             write_valid,
    input  wire [3:0]       write_stage,
    input  wire [1:0]       write_pass,
    input  wire [8*4-1:0]   codewords,
    input  wire [4*8*3-1:0] pointers,
    output reg  [8*8-1:0]   beta  // for the pass being written
);
    localparam LIST         = 8;
    localparam LANES        = 8;
    localparam NODE_BITS    = 4;
    localparam ROW_BITS     = 3;
    localparam POINTER_BITS = LIST * ROW_BITS;

    // Stage 2
    reg [LIST*4-1:0] own_2;
    always @(posedge clk) begin : keep_2
        integer path;
        for (path = 0; path < LIST; path = path + 1)
            if (write_valid && write_stage == 4'd2) own_2[path*4 +: 4] <= beta[path*LANES +: 4];
    end
    wire [LIST*4-1:0] sums_2;
    wire              adds_2 = !read_leading && read_stage > 4'd2;
    psscl_crossbar #(.WIDTH(4)) crossbar_2 (
        .in_words(own_2), .indices(pointers[0*POINTER_BITS +: POINTER_BITS]), .out_words(sums_2)
    );

    // Stage 3
    reg [LIST*8-1:0] own_3;
    always @(posedge clk) begin : keep_3
        integer path;
        for (path = 0; path < LIST; path = path + 1)
            if (write_valid && write_stage == 4'd3) own_3[path*8 +: 8] <= beta[path*LANES +: 8];
    end
    wire [LIST*8-1:0] sums_3;
    wire              adds_3 = !read_leading && read_stage > 4'd3
        && (read_pass & 3'd1) == 3'd0;
    psscl_crossbar #(.WIDTH(8)) crossbar_3 (
        .in_words(own_3), .indices(pointers[POINTER_BITS +: POINTER_BITS]), .out_words(sums_3)
    );

    // Stage 4
    reg  [LIST*LANES-1:0] left_4 [0:1];
    wire [LIST*LANES-1:0] own_4 = left_4[read_pass[0:0]];
    always @(posedge clk)
        if (write_valid && write_stage == 4'd4) left_4[write_pass[0:0]] <= beta;
    wire [LIST*8-1:0] sums_4;
    wire              adds_4 = !read_leading && read_stage > 4'd4
        && (read_pass & 3'd2) == 3'd0;
    psscl_crossbar #(.WIDTH(8)) crossbar_4 (
        .in_words(own_4), .indices(pointers[2*POINTER_BITS +: POINTER_BITS]), .out_words(sums_4)
    );

    // Stage 5
    reg  [LIST*LANES-1:0] left_5 [0:3];
    wire [LIST*LANES-1:0] own_5 = left_5[read_pass[1:0]];
    always @(posedge clk)
        if (write_valid && write_stage == 4'd5) left_5[write_pass[1:0]] <= beta;
    wire [LIST*8-1:0] sums_5;
    wire              adds_5 = !read_leading && read_stage > 4'd5
        && (read_pass & 3'd4) == 3'd0;
    psscl_crossbar #(.WIDTH(8)) crossbar_5 (
        .in_words(own_5), .indices(pointers[3*POINTER_BITS +: POINTER_BITS]), .out_words(sums_5)
    );

    reg [LIST*LANES-1:0] stored;
    always @(posedge clk) begin : gather
        integer path;
        for (path = 0; path < LIST; path = path + 1)
            stored[path*LANES +: LANES] <=
                  {LANES{adds_2}} & {1{4'd0, sums_2[path*4 +: 4]}}
                ^ {LANES{adds_3}} & sums_3[path*LANES +: LANES]
                ^ {LANES{adds_4}} & sums_4[path*LANES +: LANES]
                ^ {LANES{adds_5}} & sums_5[path*LANES +: LANES];
    end

    always @* begin : add_node
        integer             path;
        reg [NODE_BITS-1:0] repeated;
        for (path = 0; path < LIST; path = path + 1) begin
            repeated = codewords[path*NODE_BITS +: NODE_BITS];
            beta[path*LANES +: LANES] = stored[path*LANES +: LANES] ^ {LANES/NODE_BITS{repeated}};
        end
    end
endmodule

`default_nettype wire
