`default_nettype none

// The list decoder: PS-SCL with L = 8 and 8 f/g lanes a path, from channel LLRs in RAM to a stream of bytes.
module psscl_engine (
    input  wire clk,
    input  wire rst,

    // A frame, held until frame_done
    input  wire        frame_valid,
    output wire        frame_done,
    input  wire        frame_skip,  // send zeros in place of decoding it
    input  wire [0:0]  frame_tag,  // comes back with its bits
    input  wire [3:0]  log_length,
    input  wire [7:0]  output_bits,  // how many of the leading information bits to send
    input  wire [10:0] crc_target,  // the syndrome of a block that passes

    // Its memories, each of which answers one edge after its address
    output wire [2:0]      channel_address,
    input  wire [8*7-1:0]  channel_low,  // from the frame's first half, in sign and magnitude
    input  wire [8*7-1:0]  channel_high,  // from its second half
    output wire [2:0]      column_address,
    input  wire [8*11-1:0] columns,  // the syndrome columns of eight information bits

    output wire       bits_valid,
    input  wire       bits_ready,
    output wire [7:0] bits_data,
    output wire [3:0] bits_count,
    output wire       bits_last,
    output wire       bits_crc_ok,
    output wire [0:0] bits_tag
);
    localparam LIST           = 8;
    localparam LANES          = 8;
    localparam LOG_LENGTH     = 7;
    localparam ROW_BITS       = 3;
    localparam PASS_BITS      = 3;
    localparam NODE_BITS      = 4;  // of the widest node
    localparam MAGNITUDE_BITS = 6;
    localparam CELL_BITS      = 9;  // a metric, below a bit that marks an empty cell
    localparam CANDIDATES     = 16;  // the staircase has rows of 4, 4, 2, 2, 1, 1, 1, 1
    localparam CRC_ROWS       = 8;

    // ---- The order of work

    wire                  idle;
    wire                  to_decode = frame_valid && !frame_skip;
    wire                  next_valid, next_taken, next_last;
    wire [LOG_LENGTH-1:0] next_offset;
    wire [2:0]            next_log_size, next_kind;
    wire [7:0]            next_pattern;

    assign next_valid = 1'b1;
    psscl_schedule schedule (
        .clk(clk), .rst(rst), .next_taken(next_taken), .next_offset(next_offset), .next_log_size(next_log_size),
        .next_kind(next_kind), .next_pattern(next_pattern), .next_last(next_last)
    );

    wire                 read_valid, read_channel, read_leading, write_valid, write_g, write_node, write_shortcut;
    wire [3:0]           coming_stage, read_stage, write_stage;
    wire [PASS_BITS-1:0] coming_pass, read_pass, read_last_pass;
    wire [1:0]           write_pass;
    wire [2:0]           node_log_size, node_kind;
    wire [7:0]           node_pattern;
    wire                 node_last, candidates_valid, survivors_valid, packer_ready, update;

    psscl_control control (
        .clk(clk), .rst(rst), .frame_valid(to_decode), .frame_done(frame_done), .log_length(log_length), .idle(idle),
        .next_valid(next_valid), .next_taken(next_taken), .next_offset(next_offset), .next_log_size(next_log_size),
        .next_kind(next_kind), .next_pattern(next_pattern), .next_last(next_last),
        .read_valid(read_valid), .read_stage(read_stage), .read_pass(read_pass), .read_last_pass(read_last_pass),
        .read_channel(read_channel), .read_leading(read_leading), .coming_stage(coming_stage),
        .coming_pass(coming_pass),
        .write_valid(write_valid), .write_g(write_g), .write_node(write_node), .write_shortcut(write_shortcut),
        .write_stage(write_stage),
        .write_pass(write_pass),
        .node_log_size(node_log_size), .node_kind(node_kind), .node_pattern(node_pattern), .node_last(node_last),
        .candidates_valid(candidates_valid), .survivors_valid(survivors_valid), .packer_ready(packer_ready),
        .update(update)
    );

    assign channel_address = coming_pass[2:0];

    // ---- Down the tree: f and g

    wire [LIST*ROW_BITS-1:0]                 read_pointers;
    wire [4*LIST*ROW_BITS-1:0]               sum_pointers;
    wire [LIST*LANES-1:0]                    beta;
    wire [LIST*NODE_BITS-1:0]                node_hard, codewords;
    wire [LIST*NODE_BITS*MAGNITUDE_BITS-1:0] node_magnitudes;

    psscl_datapath datapath (
        .clk(clk), .coming_stage(coming_stage), .coming_pass(coming_pass),
        .read_stage(read_stage), .read_pass(read_pass), .read_last_pass(read_last_pass), .read_channel(read_channel),
        .read_pointers(read_pointers), .channel_low(channel_low), .channel_high(channel_high),
        .write_valid(write_valid), .write_g(write_g), .write_node(write_node), .write_shortcut(write_shortcut),
        .write_stage(write_stage),
        .beta(beta), .node_hard(node_hard), .node_magnitudes(node_magnitudes)
    );

    psscl_partial_sums partial_sums (
        .clk(clk), .read_leading(read_leading), .read_stage(read_stage), .read_pass(read_pass),
        .write_valid(write_valid), .write_stage(write_stage), .write_pass(write_pass),
        .codewords(codewords), .pointers(sum_pointers), .beta(beta)
    );

    // ---- At a node: split, prune to the staircase, sort, update the list

    wire [LIST*CELL_BITS-1:0]       path_metrics, survivor_metrics;
    wire [CANDIDATES*CELL_BITS-1:0] candidate_metrics;
    wire [CANDIDATES*NODE_BITS-1:0] candidate_codewords;
    wire [LIST*4-1:0]               survivor_indices;
    wire [LIST*ROW_BITS-1:0]        parents;

    psscl_branch_unit branch_unit (
        .clk(clk), .node_kind(node_kind), .node_log_size(node_log_size), .node_pattern(node_pattern),
        .node_hard(node_hard), .node_magnitudes(node_magnitudes), .path_metrics(path_metrics),
        .candidate_metrics(candidate_metrics), .candidate_codewords(candidate_codewords)
    );

    psscl_sorter sorter (
        .clk(clk), .rst(rst), .in_valid(candidates_valid), .in_metrics(candidate_metrics),
        .out_valid(survivors_valid), .out_metrics(survivor_metrics), .out_indices(survivor_indices)
    );

    psscl_path_list path_list (
        .clk(clk), .idle(idle), .update(update), .survivor_metrics(survivor_metrics),
        .survivor_indices(survivor_indices),
        .candidate_codewords(candidate_codewords), .read_valid(read_valid), .read_stage(read_stage),
        .path_metrics(path_metrics), .codewords(codewords), .parents(parents),
        .read_pointers(read_pointers), .sum_pointers(sum_pointers)
    );

    // ---- Behind the decoder: decided bits and their CRC

    wire [LIST*ROW_BITS-1:0] piece_parents;
    wire [LIST*8-1:0]        pieces;
    wire [7:0]               piece_spill;
    wire                     piece_fills, piece_last;

    psscl_bit_packer bit_packer (
        .clk(clk), .idle(idle), .update(update), .ready(packer_ready),
        .node_pattern(node_pattern), .node_last(node_last), .parents(parents), .codewords(codewords),
        .byte_count(column_address), .piece_parents(piece_parents), .pieces(pieces),
        .piece_spill(piece_spill), .piece_fills(piece_fills), .piece_last(piece_last)
    );

    wire                       complete, result_free;
    wire [LIST*11-1:0]         syndromes;
    wire [LIST*4*ROW_BITS-1:0] routes;
    wire [1:0]                 read_word;
    wire [LIST*2*8-1:0]        read_words;

    psscl_history history (
        .clk(clk), .rst(rst), .idle(idle), .frame_done(frame_done), .byte_count(column_address),
        .piece_parents(piece_parents), .pieces(pieces), .piece_spill(piece_spill), .piece_fills(piece_fills),
        .piece_last(piece_last), .columns(columns), .complete(complete), .syndromes(syndromes), .routes(routes),
        .read_word(read_word), .read_words(read_words)
    );

    // ---- The result. The testbench compares final_metrics with the model's while final_valid is high.

    wire                      final_valid = complete && result_free;
    wire [LIST*CELL_BITS-1:0] final_metrics = path_metrics;
    assign frame_done = final_valid || (frame_valid && frame_skip && result_free);

    wire [LIST-1:0] eligible;
    genvar row;
    generate
        for (row = 0; row < LIST; row = row + 1) begin : g_eligible
            assign eligible[row] = row < CRC_ROWS && !final_metrics[row*CELL_BITS + CELL_BITS-1];
        end
    endgenerate

    psscl_result result (
        .clk(clk), .rst(rst), .free(result_free), .frame_done(frame_done), .frame_skip(frame_skip),
        .frame_tag(frame_tag),
        .output_bits(output_bits), .crc_target(crc_target), .eligible(eligible), .syndromes(syndromes), .routes(routes),
        .read_word(read_word), .read_words(read_words),
        .bits_valid(bits_valid), .bits_ready(bits_ready), .bits_data(bits_data), .bits_count(bits_count),
        .bits_last(bits_last), .bits_crc_ok(bits_crc_ok), .bits_tag(bits_tag)
    );
endmodule

`default_nettype wire
