`default_nettype none

// Finds the 8 smallest of 16 candidate metrics. It takes an input on every clock; the latency is 1.
//
// in_metrics   Row by row, the first in the low bits, each row in rising order. Candidates in each row:
//              4, 4, 2, 2, 1, 1, 1, 1
// out_metrics  The smallest in rising order, the first in the low bits. Among equals the lower position wins.
// out_indices  Their positions in in_metrics.
module psscl_sorter (
    input  wire         clk,
    input  wire         rst,
    input  wire         in_valid,
    input  wire [143:0] in_metrics,
    output wire         out_valid,
    output wire [71:0]  out_metrics,
    output wire [31:0]  out_indices
);
    localparam KEEP = 8;
    localparam METRIC_BITS = 9;
    localparam INDEX_BITS = 4;
    localparam LATENCY = 1;

    wire [KEEP*METRIC_BITS-1:0] best_metrics;
    wire [KEEP*INDEX_BITS-1:0]  best_indices;

    psscl_sorter_rank rank (
        .metrics(in_metrics),
        .best_metrics(best_metrics),
        .best_indices(best_indices)
    );

    psscl_sorter_delay #(.WIDTH(KEEP * (INDEX_BITS + METRIC_BITS)), .CYCLES(1)) result (
        .clk(clk),
        .early({best_indices, best_metrics}),
        .late({out_indices, out_metrics})
    );

    reg  [LATENCY:1] valid;
    wire [LATENCY:0] valid_after = {valid, in_valid};

    always @(posedge clk) valid <= rst ? {LATENCY{1'b0}} : valid_after[LATENCY-1:0];

    assign out_valid = valid_after[LATENCY];
endmodule

`default_nettype wire
