`default_nettype none

// Picks the item whose bit of `hits` is set; exactly one is.
module psscl_sorter_pick #(
    parameter ITEMS = 1,
    parameter WIDTH = 1
) (
    input  wire [ITEMS-1:0]       hits,
    input  wire [ITEMS*WIDTH-1:0] items,
    output reg  [WIDTH-1:0]       picked
);
    integer i;

    // The hits gate the items directly: larger than a tree of multiplexers, but with no encoder to wait for.
    always @* begin
        picked = {WIDTH{1'b0}};
        for (i = 0; i < ITEMS; i = i + 1) picked = picked | {WIDTH{hits[i]}} & items[i*WIDTH +: WIDTH];
    end
endmodule

`default_nettype wire
