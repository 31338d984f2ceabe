`default_nettype none

// Saturates the bytes of the LLR stream, turns them into sign and magnitude, and checks each frame's length.
// It passes them on in groups of 8, the most that the frame buffer takes at once.
module psscl_llr_input (
    input  wire           clk,
    input  wire           rst,
    input  wire [3:0]     log_length,
    input  wire           in_valid,
    output wire           in_ready,
    input  wire [8*8-1:0] in_bytes,
    input  wire           in_last,
    output wire           out_valid,
    input  wire           out_ready,
    output wire [8*6-1:0] out_llrs,
    output wire           out_last,
    output wire           out_malformed  // with out_last
);
    localparam BEAT_LLRS  = 8;
    localparam LLR_BITS   = 6;
    localparam COUNT_BITS = 8;

    function [LLR_BITS-1:0] saturated(input [7:0] llr);
        reg [7:0] magnitude;
        begin
            magnitude = llr[7] ? -llr : llr;
            saturated = {llr[7], magnitude[LLR_BITS-2:0] | {LLR_BITS-1{|magnitude[7:LLR_BITS-1]}}};
        end
    endfunction

    reg [BEAT_LLRS*LLR_BITS-1:0] llrs;
    integer                      place;
    always @*
        for (place = 0; place < BEAT_LLRS; place = place + 1)
            llrs[place*LLR_BITS +: LLR_BITS] = saturated(in_bytes[place*8 +: 8]);

    reg  [COUNT_BITS-1:0] received;  // LLRs up to the end of this beat
    reg                   overrun;   // the frame should have ended before this beat
    wire                  enough    = |(received >> log_length);
    wire                  malformed = overrun || !enough;

    always @(posedge clk) begin
        if (in_valid && in_ready) begin
            received <= received + 8'd8;
            overrun  <= overrun || enough;
        end
        if (rst || (in_valid && in_ready && in_last)) {received, overrun} <= {8'd8, 1'b0};
    end

    assign in_ready  = out_ready;
    assign out_valid = in_valid;
    assign {out_llrs, out_last, out_malformed} = {llrs, in_last, malformed};
endmodule

`default_nettype wire
