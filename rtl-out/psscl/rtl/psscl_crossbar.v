`default_nettype none

// Each output takes the input word that its index names. Word 0 lies in the low bits.
module psscl_crossbar #(
    parameter WIDTH      = 1,
    parameter INPUTS     = 8,
    parameter OUTPUTS    = 8,
    parameter INDEX_BITS = 3
) (
    input  wire [INPUTS*WIDTH-1:0]       in_words,
    input  wire [OUTPUTS*INDEX_BITS-1:0] indices,
    output wire [OUTPUTS*WIDTH-1:0]      out_words
);
    // Yosys makes a multiplexer of an array, but a far larger shifter of a variable part-select.
    wire [WIDTH-1:0] words [0:INPUTS-1];

    genvar port;
    generate
        for (port = 0; port < INPUTS; port = port + 1) begin : g_input
            assign words[port] = in_words[port*WIDTH +: WIDTH];
        end
        for (port = 0; port < OUTPUTS; port = port + 1) begin : g_output
            assign out_words[port*WIDTH +: WIDTH] = words[indices[port*INDEX_BITS +: INDEX_BITS]];
        end
    endgenerate
endmodule

`default_nettype wire
