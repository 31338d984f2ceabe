`default_nettype none

// The channel LLRs of two frames, so that one loads while the other is decoded. Each half of a frame has its own
// RAMs, which gives the root's f and g both operands at one address. LLRs past a frame's length are dropped.
module psscl_frame_buffer (
    input  wire           clk,
    input  wire           rst,
    input  wire [3:0]     log_length,
    input  wire           in_valid,
    output wire           in_ready,
    input  wire [8*6-1:0] in_llrs,
    input  wire           in_last,
    input  wire           in_malformed,
    output wire           frame_valid,
    output wire           frame_malformed,
    input  wire           frame_done,
    input  wire [2:0]     channel_address,
    output wire [8*7-1:0] channel_low,  // one edge after the address
    output wire [8*7-1:0] channel_high
);
    localparam LANES         = 8;
    localparam GROUP_LLRS    = 8;
    localparam COLUMNS       = LANES / GROUP_LLRS;
    localparam LLR_BITS      = 6;
    localparam INTERNAL_BITS = 7;
    localparam ADDRESS_BITS  = 3;
    localparam PLACE_BITS    = 7;
    localparam [1:0] FIRST_HALF = 2'b01;

    reg                  load_slot, frame_slot;
    reg [1:0]            full, malformed;
    reg [1:0]            half;   // which half is loading, one bit each; none once both are in
    reg [PLACE_BITS-1:0] place;  // of the next group in that half

    assign in_ready        = !full[load_slot];
    assign frame_valid     = full[frame_slot];
    assign frame_malformed = malformed[frame_slot];

    wire                  load       = in_valid && in_ready;
    wire [PLACE_BITS-1:0] next_place = place + 7'd8;
    wire                  half_ends  = |(next_place >> (log_length - 4'd1));

    always @(posedge clk) begin
        if (load) {half, place} <= half_ends ? {half << 1, 7'd0} : {half, next_place};
        if (load && in_last) begin
            {half, place}        <= {FIRST_HALF, 7'd0};
            full[load_slot]      <= 1'b1;
            malformed[load_slot] <= in_malformed;
            load_slot            <= !load_slot;
        end
        if (frame_done) begin
            full[frame_slot] <= 1'b0;
            frame_slot       <= !frame_slot;
        end
        if (rst) begin
            {half, place}           <= {FIRST_HALF, 7'd0};
            {load_slot, frame_slot} <= 2'b00;
            full                    <= 2'b00;
        end
    end

    function [GROUP_LLRS*INTERNAL_BITS-1:0] widened(input [GROUP_LLRS*LLR_BITS-1:0] llrs);
        integer lane;
        begin
            widened = {GROUP_LLRS*INTERNAL_BITS{1'b0}};
            for (lane = 0; lane < GROUP_LLRS; lane = lane + 1)
                {widened[lane*INTERNAL_BITS + INTERNAL_BITS-1], widened[lane*INTERNAL_BITS +: LLR_BITS-1]} =
                    llrs[lane*LLR_BITS +: LLR_BITS];
        end
    endfunction

    wire [ADDRESS_BITS:0] load_address = {load_slot, place[3 +: ADDRESS_BITS]};
    wire [ADDRESS_BITS:0] read_address = {frame_slot, channel_address};

    genvar column;
    generate
        for (column = 0; column < COLUMNS; column = column + 1) begin : g_column
            localparam [PLACE_BITS-1:0] FIRST_LANE = column * GROUP_LLRS;
            wire here = load && (place & 7'd0) == FIRST_LANE;

            reg [GROUP_LLRS*LLR_BITS-1:0] low_ram [0:2**(ADDRESS_BITS+1)-1];
            reg [GROUP_LLRS*LLR_BITS-1:0] low_llrs;
            always @(posedge clk) begin
                if (here && half[0]) low_ram[load_address] <= in_llrs;
                low_llrs <= low_ram[read_address];
            end
            assign channel_low[column*GROUP_LLRS*INTERNAL_BITS +: GROUP_LLRS*INTERNAL_BITS] = widened(low_llrs);

            reg [GROUP_LLRS*LLR_BITS-1:0] high_ram [0:2**(ADDRESS_BITS+1)-1];
            reg [GROUP_LLRS*LLR_BITS-1:0] high_llrs;
            always @(posedge clk) begin
                if (here && half[1]) high_ram[load_address] <= in_llrs;
                high_llrs <= high_ram[read_address];
            end
            assign channel_high[column*GROUP_LLRS*INTERNAL_BITS +: GROUP_LLRS*INTERNAL_BITS] = widened(high_llrs);
        end
    endgenerate
endmodule

`default_nettype wire
