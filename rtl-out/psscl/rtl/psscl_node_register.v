`default_nettype none

// One path's LLRs at the node being decided, as hard decisions and magnitudes, with zeros past the node's size.
// On the shortcut the lanes give the node's parent, and f of its two halves is taken here, which saves a pass.
module psscl_node_register (
    input  wire           clk,
    input  wire           write,
    input  wire [3:0]     stage,  // of alpha
    input  wire [4*7-1:0] alpha,
    input  wire           shortcut,
    input  wire [4*7-1:0] alpha_high,
    output reg  [3:0]     hard,
    output reg  [4*6-1:0] magnitudes
);
    localparam NODE_BITS      = 4;
    localparam LANES          = 4;
    localparam SHORTCUT_LANES = 4;
    localparam MAGNITUDE_BITS = 6;
    localparam LLR_BITS       = MAGNITUDE_BITS + 1;

    wire [3:0] log_size = stage - {3'd0, shortcut};

    genvar place;
    generate
        for (place = 0; place < NODE_BITS; place = place + 1) begin : g_place
            wire                      sign;
            wire [MAGNITUDE_BITS-1:0] size;
            assign {sign, size} = alpha[place%LANES*LLR_BITS +: LLR_BITS];
            wire turned = sign;

            wire                      other_sign;
            wire [MAGNITUDE_BITS-1:0] other_size;
            assign {other_sign, other_size} = alpha_high[place%SHORTCUT_LANES*LLR_BITS +: LLR_BITS];
            wire paired = shortcut && place < SHORTCUT_LANES;

            wire [MAGNITUDE_BITS-1:0] magnitude = paired && other_size < size ? other_size : size;
            wire                      negative = |size && (paired ? |other_size && turned != other_sign : turned);
            wire                      past_end = place >= 4 && place >> log_size != 0;

            always @(posedge clk)
                if (write && past_end) begin
                    hard[place] <= 1'b0;
                    magnitudes[place*MAGNITUDE_BITS +: MAGNITUDE_BITS] <= {MAGNITUDE_BITS{1'b0}};
                end else if (write) begin
                    hard[place] <= negative;
                    magnitudes[place*MAGNITUDE_BITS +: MAGNITUDE_BITS] <= magnitude;
                end
        end
    endgenerate
endmodule

`default_nettype wire
