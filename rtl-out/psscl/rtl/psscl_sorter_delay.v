`default_nettype none

// Delays a word by CYCLES clocks, at least one.
module psscl_sorter_delay #(
    parameter WIDTH = 1,
    parameter CYCLES = 1
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] early,
    output wire [WIDTH-1:0] late
);
    reg  [CYCLES*WIDTH-1:0]     held;
    wire [(CYCLES+1)*WIDTH-1:0] taps = {held, early};

    always @(posedge clk) held <= taps[CYCLES*WIDTH-1:0];

    assign late = taps[CYCLES*WIDTH +: WIDTH];
endmodule

`default_nettype wire
