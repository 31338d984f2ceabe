`default_nettype none

// The LLRs of all paths. A pass takes two cycles: its operands are read, then f or g is written.
// A stage keeps its first half in the low bank and its second in the high bank, so one address gives both operands.
// A path writes its own banks only, and reads those of the path that its pointer names: a split copies no LLR.
module psscl_datapath (
    input  wire             clk,
    input  wire [3:0]       coming_stage,
    input  wire [2:0]       coming_pass,
    input  wire [3:0]       read_stage,
    input  wire [2:0]       read_pass,
    input  wire [2:0]       read_last_pass,
    input  wire             read_channel,
    input  wire [8*3-1:0]   read_pointers,
    input  wire [8*7-1:0]   channel_low,
    input  wire [8*7-1:0]   channel_high,
    input  wire             write_valid,
    input  wire             write_g,
    input  wire             write_node,
    input  wire             write_shortcut,
    input  wire [3:0]       write_stage,
    input  wire [8*8-1:0]   beta,
    output wire [8*4-1:0]   node_hard,
    output wire [8*4*6-1:0] node_magnitudes
);
    localparam LIST         = 8;
    localparam LANES        = 8;
    localparam LLR_BITS     = 7;
    localparam NODE_BITS    = 4;
    localparam ADDRESS_BITS = 3;
    localparam WORD_BITS    = LANES * LLR_BITS;
    localparam ROW_BITS     = NODE_BITS * (LLR_BITS - 1);

    // A stage's first word is a multiple of its word count, so an OR adds the pass.
    function [ADDRESS_BITS-1:0] first_word(input [3:0] stage);
        case (stage)
            4'd6: first_word = 3'd0;
            4'd5: first_word = 3'd4;
            4'd4: first_word = 3'd6;
            4'd3: first_word = 3'd7;
            default: first_word = 3'd0;
        endcase
    endfunction

    wire [ADDRESS_BITS-1:0] coming_address = first_word(coming_stage + 4'd1) | coming_pass;
    wire [ADDRESS_BITS-1:0] within_half    = read_last_pass >> 1;
    wire                    second_half    = |(read_pass & ~within_half);

    reg [ADDRESS_BITS-1:0] read_address, write_address;
    reg                    to_low, to_high;
    always @(posedge clk) begin
        read_address  <= coming_address;
        write_address <= first_word(read_stage) | read_pass & within_half;
        to_low        <= !second_half;
        to_high       <= second_half || read_last_pass == 3'd0;
    end

    wire write_bank = write_valid && (!write_node || write_shortcut);
    wire write_low  = write_bank && to_low;
    wire write_high = write_bank && to_high;

    // A word that is read while it is written comes straight from the lanes.
    wire same_word    = !read_channel && write_address == read_address;
    wire forward_low  = write_low && same_word;
    wire forward_high = write_high && same_word;

    // The channel's LLRs enter the crossbars in place of row 0: one multiplexer, where each path would need its own.
    wire [LIST*WORD_BITS-1:0] own_low, own_high, stored_low, stored_high;
    wire [LIST*3-1:0]         rows = read_channel ? {LIST{3'd0}} : read_pointers;
    psscl_crossbar #(.WIDTH(WORD_BITS)) low_crossbar (
        .in_words(own_low), .indices(rows), .out_words(stored_low)
    );
    psscl_crossbar #(.WIDTH(WORD_BITS)) high_crossbar (
        .in_words(own_high), .indices(rows), .out_words(stored_high)
    );

    genvar path;
    generate
        for (path = 0; path < LIST; path = path + 1) begin : g_path
            reg  [WORD_BITS-1:0] a, b;
            wire [WORD_BITS-1:0] alpha, low_word, high_word;

            // A stage of one pass has its second half further up the lanes.
            reg [WORD_BITS-1:0] alpha_high;
            always @* begin
                alpha_high = alpha;
                case (write_stage)
                    4'd3: alpha_high[0 +: 4*LLR_BITS] = alpha[4*LLR_BITS +: 4*LLR_BITS];
                    default: ;
                endcase
            end

            always @(posedge clk) begin
                a <= forward_low ? alpha : stored_low[path*WORD_BITS +: WORD_BITS];
                b <= forward_high ? alpha_high : stored_high[path*WORD_BITS +: WORD_BITS];
            end

            psscl_fg_lanes lanes (.is_g(write_g), .a(a), .b(b), .beta(beta[path*LANES +: LANES]), .alpha(alpha));

            psscl_llr_bank low_bank (
                .clk(clk), .write(write_low), .write_address(write_address), .write_word(alpha),
                .read_address(coming_address), .read_word(low_word)
            );
            psscl_llr_bank high_bank (
                .clk(clk), .write(write_high), .write_address(write_address), .write_word(alpha_high),
                .read_address(coming_address), .read_word(high_word)
            );
            assign own_low[path*WORD_BITS +: WORD_BITS]  = path == 0 && read_channel ? channel_low : low_word;
            assign own_high[path*WORD_BITS +: WORD_BITS] = path == 0 && read_channel ? channel_high : high_word;

            psscl_node_register node (
                .clk(clk), .write(write_valid && write_node), .stage(write_stage),
                .shortcut(write_shortcut), .alpha_high(alpha_high[0 +: 4*LLR_BITS]),
                .alpha(alpha[0 +: 4*LLR_BITS]),
                .hard(node_hard[path*NODE_BITS +: NODE_BITS]), .magnitudes(node_magnitudes[path*ROW_BITS +: ROW_BITS])
            );
        end
    endgenerate
endmodule

`default_nettype wire
