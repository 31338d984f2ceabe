`default_nettype none

// The list, best path first. An update makes each survivor a path: it takes its metric less the best one, its
// codeword, and its parent's pointers. A path's pointer for a stage names the row that holds its LLRs and partial sums.
module psscl_path_list (
    input  wire             clk,
    input  wire             idle,
    input  wire             update,
    input  wire [8*9-1:0]   survivor_metrics,
    input  wire [8*4-1:0]   survivor_indices,
    input  wire [16*4-1:0]  candidate_codewords,
    input  wire             read_valid,
    input  wire [3:0]       read_stage,
    output reg  [8*9-1:0]   path_metrics,  // the top bit of each marks an empty row
    output reg  [8*4-1:0]   codewords,  // of the node decided last
    // These already show the update of this cycle.
    output reg  [8*3-1:0]   parents,  // each path's row before the update; its own where there is none
    output reg  [8*3-1:0]   read_pointers,  // for the stage above read_stage
    output reg  [4*8*3-1:0] sum_pointers  // stage by stage, from stage 2
);
    localparam LIST        = 8;
    localparam ROW_BITS    = 3;
    localparam INDEX_BITS  = 4;
    localparam METRIC_BITS = 8;
    localparam CELL_BITS   = METRIC_BITS + 1;
    localparam NODE_BITS   = 4;
    localparam LOG_LENGTH  = 7;
    localparam TOP_STAGE   = LOG_LENGTH - 1;
    localparam CHAIN_BITS  = (TOP_STAGE - 1) * ROW_BITS;  // a path's pointers, for stages 2 to TOP_STAGE

    // The staircase: the row of each candidate.
    function [ROW_BITS-1:0] row_of(input [INDEX_BITS-1:0] candidate);
        case (candidate)
            4'd0, 4'd1, 4'd2, 4'd3: row_of = 3'd0;
            4'd4, 4'd5, 4'd6, 4'd7: row_of = 3'd1;
            4'd8, 4'd9: row_of = 3'd2;
            4'd10, 4'd11: row_of = 3'd3;
            4'd12: row_of = 3'd4;
            4'd13: row_of = 3'd5;
            4'd14: row_of = 3'd6;
            default: row_of = 3'd7;
        endcase
    endfunction

    integer row;
    always @*
        for (row = 0; row < LIST; row = row + 1)
            parents[row*ROW_BITS +: ROW_BITS] =
                update ? row_of(survivor_indices[row*INDEX_BITS +: INDEX_BITS]) : row[ROW_BITS-1:0];

    reg  [LIST*CHAIN_BITS-1:0] pointers;
    wire [LIST*CHAIN_BITS-1:0] inherited;
    psscl_crossbar #(.WIDTH(CHAIN_BITS)) pointer_crossbar (
        .in_words(pointers), .indices(parents), .out_words(inherited)
    );

    wire [LIST*NODE_BITS-1:0] chosen;
    psscl_crossbar #(.WIDTH(NODE_BITS), .INPUTS(16), .INDEX_BITS(INDEX_BITS)) codeword_crossbar (
        .in_words(candidate_codewords), .indices(survivor_indices), .out_words(chosen)
    );

    always @* begin : route
        integer path, stage;
        for (path = 0; path < LIST; path = path + 1) begin
            read_pointers[path*ROW_BITS +: ROW_BITS] = inherited[path*CHAIN_BITS + ROW_BITS +: ROW_BITS];
            for (stage = 2; stage < TOP_STAGE; stage = stage + 1) begin
                sum_pointers[((stage-2)*LIST + path)*ROW_BITS +: ROW_BITS] =
                    inherited[path*CHAIN_BITS + (stage-2)*ROW_BITS +: ROW_BITS];
                if (read_stage == stage[3:0])
                    read_pointers[path*ROW_BITS +: ROW_BITS] =
                        inherited[path*CHAIN_BITS + (stage-1)*ROW_BITS +: ROW_BITS];
            end
        end
    end

    always @(posedge clk) begin : advance
        integer path, stage;
        pointers <= inherited;
        if (update) codewords <= chosen;
        for (path = 0; path < LIST; path = path + 1) begin
            for (stage = 2; stage <= TOP_STAGE; stage = stage + 1)
                if (read_valid && read_stage == stage[3:0])
                    pointers[path*CHAIN_BITS + (stage-2)*ROW_BITS +: ROW_BITS] <= path[ROW_BITS-1:0];
            if (update) begin
                path_metrics[path*CELL_BITS +: CELL_BITS] <= {
                    survivor_metrics[path*CELL_BITS + METRIC_BITS],
                    survivor_metrics[path*CELL_BITS +: METRIC_BITS] - survivor_metrics[0 +: METRIC_BITS]
                };
            end
            // A frame starts with one path, whose bits so far are all frozen.
            if (idle) begin
                path_metrics[path*CELL_BITS +: CELL_BITS] <= {path != 0, {METRIC_BITS{1'b0}}};
                codewords[path*NODE_BITS +: NODE_BITS]    <= {NODE_BITS{1'b0}};
            end
        end
    end
endmodule

`default_nettype wire
