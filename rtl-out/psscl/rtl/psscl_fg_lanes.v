`default_nettype none

// The f/g elements of one path, on LLRs in sign and magnitude. A zero may carry either sign.
//   f(a, b) = sign(a) sign(b) min(|a|, |b|)
//   g(a, b) = b + (-1)^beta a, saturated
module psscl_fg_lanes (
    input  wire           is_g,
    input  wire [8*7-1:0] a,
    input  wire [8*7-1:0] b,
    input  wire [7:0]     beta,
    output reg  [8*7-1:0] alpha
);
    localparam LANES          = 8;
    localparam LLR_BITS       = 7;
    localparam MAGNITUDE_BITS = LLR_BITS - 1;

    // One adder serves g: |a| + |b|, or |a| + ~|b|, which is |a| - |b| with a carry in and ~(|b| - |a|) without.
    function [LLR_BITS-1:0] element(input g, input [LLR_BITS-1:0] x, input [LLR_BITS-1:0] y, input flip);
        reg                      x_sign, y_sign, x_larger, subtract, carry;
        reg [MAGNITUDE_BITS-1:0] x_size, y_size, total;
        begin
            {x_sign, x_size} = x;
            {y_sign, y_size} = y;
            x_larger = x_size > y_size;
            subtract = x_sign ^ flip ^ y_sign;
            {carry, total} = {1'b0, x_size} + {1'b0, y_size ^ {MAGNITUDE_BITS{subtract}}}
                           + {{MAGNITUDE_BITS{1'b0}}, subtract && x_larger};
            if (!g) element = {x_sign ^ y_sign, x_larger ? y_size : x_size};
            else if (subtract) element = x_larger ? {!y_sign, total} : {y_sign, ~total};
            else element = {y_sign, total | {MAGNITUDE_BITS{carry}}};
        end
    endfunction

    integer lane;
    always @*
        for (lane = 0; lane < LANES; lane = lane + 1)
            alpha[lane*LLR_BITS +: LLR_BITS] =
                element(is_g, a[lane*LLR_BITS +: LLR_BITS], b[lane*LLR_BITS +: LLR_BITS], beta[lane]);
endmodule

`default_nettype wire
