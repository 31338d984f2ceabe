`default_nettype none

// Walks the decoding tree. Stage s holds 2^s LLRs, and bit s of a node's offset says whether f or g leads there.
// A step takes one pass for each 8 of its LLRs. Once a node's LLRs are made it goes through the branch
// unit and the sorter, and the list update shares its cycle with the first pass towards the next node.
module psscl_control (
    input  wire       clk,
    input  wire       rst,
    input  wire       frame_valid,
    input  wire       frame_done,
    input  wire [3:0] log_length,
    output reg        idle,

    // The node that the steps lead to
    input  wire       next_valid,
    output wire       next_taken,
    input  wire [6:0] next_offset,
    input  wire [2:0] next_log_size,
    input  wire [2:0] next_kind,
    input  wire [7:0] next_pattern,
    input  wire       next_last,

    // The pass whose operands are read in this cycle, and the one that will be in the next
    output wire       read_valid,
    output reg  [3:0] read_stage,
    output reg  [2:0] read_pass,
    output wire [2:0] read_last_pass,
    output wire       read_channel,
    output reg        read_leading,  // no node of the frame is decided yet
    output reg  [3:0] coming_stage,
    output reg  [2:0] coming_pass,

    // The pass whose results are written in this cycle
    output reg       write_valid,
    output reg       write_g,
    output reg       write_node,
    output reg       write_shortcut,  // the node is the left child of this stage, and takes f of its results at once
    output reg [3:0] write_stage,
    output reg [1:0] write_pass,

    // The node being decided
    output reg  [2:0] node_log_size,
    output reg  [2:0] node_kind,
    output reg  [7:0] node_pattern,
    output reg        node_last,
    output wire       candidates_valid,
    input  wire       survivors_valid,
    input  wire       packer_ready,
    output wire       update
);
    localparam LOG_LENGTH = 7;
    localparam LOG_LANES  = 3;
    localparam PASS_BITS  = 3;
    localparam TIMER_BITS = 3;
    localparam [2:0] RATE0 = 3'd0;

    // Cycles from a node's last read to its candidates: one for f or g, the branch unit's, and the one they stand in.
    function [TIMER_BITS-1:0] cycles_to_candidates(input [2:0] kind, input [2:0] log_size);
        case ({kind, log_size})
            {RATE0, 3'd2}: cycles_to_candidates = 3'd3;
            default: cycles_to_candidates = 3'd4;
        endcase
    endfunction

    // The way to a node leaves the way to the one before it at the lowest set bit of its offset.
    function [3:0] turning_stage(input [LOG_LENGTH-1:0] offset);
        integer stage;
        begin
            turning_stage = 4'd2;
            for (stage = LOG_LENGTH - 1; stage >= 2; stage = stage - 1)
                if (offset[stage]) turning_stage = stage[3:0];
        end
    endfunction

    reg                  walking;   // read_stage and read_pass hold a pass that is still to be read
    reg                  deciding;  // a node has its LLRs and awaits its list update
    reg                  stalled;   // its survivors are known, but the packer was busy
    reg [TIMER_BITS-1:0] timer;

    wire [3:0]  root_stage = log_length - 4'd1;
    wire [15:0] turns      = {{16-LOG_LENGTH{1'b0}}, next_offset};
    wire        set_out    = next_valid && !walking && (idle ? frame_valid : !node_last);
    wire        step_ends  = read_pass == read_last_pass;
    wire        shortcut   = read_stage == next_log_size + 4'd1 && read_stage <= LOG_LANES
                             && !turns[{1'b0, next_log_size}];
    wire at_node    = read_stage == {1'b0, next_log_size} || shortcut;

    genvar place;
    generate
        for (place = 0; place < PASS_BITS; place = place + 1) begin : g_last_pass
            assign read_last_pass[place] = read_stage > LOG_LANES + place;
        end
    endgenerate

    assign candidates_valid = timer == 3'd1;
    assign update           = (survivors_valid || stalled) && packer_ready;
    assign read_valid       = walking && (!deciding || update);
    assign read_channel     = read_stage == root_stage;
    assign next_taken       = read_valid && step_ends && at_node;

    always @* begin
        {coming_stage, coming_pass} = {read_stage, read_pass};
        if (!walking) {coming_stage, coming_pass} = {idle ? root_stage : turning_stage(next_offset), 3'd0};
        else if (read_valid && step_ends) {coming_stage, coming_pass} = {read_stage - 4'd1, 3'd0};
        else if (read_valid) coming_pass = read_pass + 3'd1;
    end

    always @(posedge clk) begin
        read_stage  <= coming_stage;
        read_pass   <= coming_pass;
        write_valid <= read_valid;
        write_g     <= turns[read_stage];
        write_node  <= at_node;
        write_stage <= read_stage;
        write_pass  <= read_pass[1:0];
        stalled     <= (survivors_valid || stalled) && !packer_ready;
        write_shortcut <= shortcut;

        if (timer != 3'd0) timer <= timer - 3'd1;
        if (update) deciding <= 1'b0;
        if (idle) read_leading <= 1'b1;
        if (set_out) {idle, walking} <= 2'b01;
        if (next_taken) begin
            {walking, deciding, read_leading} <= 3'b010;
            {node_log_size, node_kind, node_pattern, node_last} <= {next_log_size, next_kind, next_pattern, next_last};
            timer <= cycles_to_candidates(next_kind, next_log_size);
        end
        if (rst || frame_done) idle <= 1'b1;
        if (rst) begin
            {walking, deciding, stalled, write_valid} <= 4'b0000;
            timer <= 3'd0;
        end
    end
endmodule

`default_nettype wire
