`default_nettype none

// The nodes of the code in decoding order, round and round. The frozen bits before the first node cost no step.
module psscl_schedule (
    input  wire       clk,
    input  wire       rst,
    input  wire       next_taken,
    output reg  [6:0] next_offset,
    output reg  [2:0] next_log_size,
    output reg  [2:0] next_kind,
    output reg  [7:0] next_pattern,  // information bits, the first in bit 0
    output reg        next_last
);
    localparam LOG_LENGTH = 7;
    localparam [2:0] RATE0 = 3'd0;
    localparam [2:0] REP   = 3'd1;
    localparam [2:0] SPC   = 3'd2;
    localparam [2:0] RATE1 = 3'd3;
    localparam [2:0] ML    = 3'd4;

    function [LOG_LENGTH+14:0] node_at(input [4:0] position);
        case (position)
            // offset, log2 size, kind, pattern, last
            5'd0:     node_at = {7'd28,  3'd2, REP,   8'b00001000, 1'b0};
            5'd1:     node_at = {7'd32,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd2:     node_at = {7'd36,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd3:     node_at = {7'd40,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd4:     node_at = {7'd44,  3'd2, REP,   8'b00001000, 1'b0};
            5'd5:     node_at = {7'd48,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd6:     node_at = {7'd52,  3'd2, REP,   8'b00001000, 1'b0};
            5'd7:     node_at = {7'd56,  3'd2, SPC,   8'b00001110, 1'b0};
            5'd8:     node_at = {7'd60,  3'd2, RATE1, 8'b00001111, 1'b0};
            5'd9:     node_at = {7'd64,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd10:    node_at = {7'd68,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd11:    node_at = {7'd72,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd12:    node_at = {7'd76,  3'd2, ML,    8'b00001100, 1'b0};
            5'd13:    node_at = {7'd80,  3'd2, RATE0, 8'b00000000, 1'b0};
            5'd14:    node_at = {7'd84,  3'd2, SPC,   8'b00001110, 1'b0};
            5'd15:    node_at = {7'd88,  3'd2, SPC,   8'b00001110, 1'b0};
            5'd16:    node_at = {7'd92,  3'd2, RATE1, 8'b00001111, 1'b0};
            5'd17:    node_at = {7'd96,  3'd2, REP,   8'b00001000, 1'b0};
            5'd18:    node_at = {7'd100, 3'd2, SPC,   8'b00001110, 1'b0};
            5'd19:    node_at = {7'd104, 3'd2, SPC,   8'b00001110, 1'b0};
            5'd20:    node_at = {7'd108, 3'd2, RATE1, 8'b00001111, 1'b0};
            5'd21:    node_at = {7'd112, 3'd2, RATE1, 8'b00001111, 1'b0};
            5'd22:    node_at = {7'd116, 3'd2, RATE1, 8'b00001111, 1'b0};
            5'd23:    node_at = {7'd120, 3'd2, RATE1, 8'b00001111, 1'b0};
            default:  node_at = {7'd124, 3'd2, RATE1, 8'b00001111, 1'b1};
        endcase
    endfunction

    reg  [4:0] index;
    wire [4:0] following = rst || next_last ? 5'd0 : index + 5'd1;

    always @(posedge clk)
        if (rst || next_taken) begin
            index <= following;
            {next_offset, next_log_size, next_kind, next_pattern, next_last} <= node_at(following);
        end
endmodule

`default_nettype wire
