`default_nettype none

// Sorts by rank: compares all pairs of cells whose order is not known, counts the cells ahead of each cell, and picks
// the cell of each rank.
//
// Rows are sorted, which saves work three times. A cell never ranks below its column. Two cells whose columns add up
// to KEEP or more need not meet, as the loser is out anyway. And the cells of one row that are ahead of a given cell
// are that row's first few, a thermometer code.
module psscl_sorter_rank (
    input  wire [143:0] metrics,
    output wire [71:0]  best_metrics,
    output wire [31:0]  best_indices
);
    localparam ROWS = 8;
    localparam CANDIDATES = 16;
    localparam KEEP = 8;
    localparam METRIC_BITS = 9;
    localparam INDEX_BITS = 4;
    localparam ITEM_BITS = INDEX_BITS + METRIC_BITS;
    // The top bit of a count sticks once it is set: such a cell is out.
    localparam COUNT_BITS = 4;

    // The cells of a row that lie in its first `columns` columns.
    function integer cells_in(input integer which, input integer columns);
        begin
            case (which)
                0: cells_in = 4;
                1: cells_in = 4;
                2: cells_in = 2;
                3: cells_in = 2;
                4: cells_in = 1;
                5: cells_in = 1;
                6: cells_in = 1;
                7: cells_in = 1;
                default: cells_in = 0;
            endcase
            if (cells_in > columns) cells_in = columns;
        end
    endfunction

    // The same, over all the rows above one.
    function integer cells_above(input integer below, input integer columns);
        integer above;
        begin
            cells_above = 0;
            for (above = 0; above < below; above = above + 1) cells_above = cells_above + cells_in(above, columns);
        end
    endfunction

    // The length of a thermometer code. Bit i of it is set from each odd multiple of 2^i up to the next multiple.
    function [COUNT_BITS-1:0] length_of(input [KEEP-1:0] code);
        reg [KEEP-1:0] ends_within;
        integer i, length;
        for (i = 0; i < COUNT_BITS; i = i + 1) begin
            ends_within = code & ~(code >> 2 ** i);
            length_of[i] = 1'b0;
            for (length = 2 ** i; length <= KEEP; length = length + 2 ** (i + 1))
                length_of[i] = length_of[i] | ends_within[length-1];
        end
    endfunction

    // Adds in plain logic, as counts are too short to gain from a carry chain.
    function [COUNT_BITS-1:0] add(input [COUNT_BITS-1:0] a, input [COUNT_BITS-1:0] b);
        reg carry;
        integer i;
        begin
            carry = 1'b0;
            for (i = 0; i < COUNT_BITS - 1; i = i + 1) begin
                add[i] = a[i] ^ b[i] ^ carry;
                carry = a[i] & b[i] | carry & (a[i] | b[i]);
            end
            add[COUNT_BITS-1] = a[COUNT_BITS-1] | b[COUNT_BITS-1] | carry;
        end
    endfunction

    genvar r, c, q, d, k;
    generate
        for (r = 0; r < ROWS; r = r + 1) begin : row
            localparam FIRST = cells_above(r, CANDIDATES);
            localparam LENGTH = cells_in(r, CANDIDATES);

            if (LENGTH > KEEP) begin : tail
                wire unused = ^metrics[(FIRST+KEEP)*METRIC_BITS +: (LENGTH-KEEP)*METRIC_BITS];
            end

            for (c = 0; c < cells_in(r, KEEP); c = c + 1) begin : column
                localparam POSITION = FIRST + c;

                wire [METRIC_BITS-1:0] metric = metrics[POSITION*METRIC_BITS +: METRIC_BITS];
                wire [ITEM_BITS-1:0]   item = {POSITION[INDEX_BITS-1:0], metric};

                // Compare with the cells of the rows above, which win a tie.
                for (q = 0; q < r; q = q + 1) begin : versus_row
                    for (d = 0; d < cells_in(q, KEEP - c); d = d + 1) begin : versus_column
                        wire wins = metric < row[q].column[d].metric;
                    end
                end
            end
        end

        for (r = 0; r < ROWS; r = r + 1) begin : count_row
            for (c = 0; c < cells_in(r, KEEP); c = c + 1) begin : count_column
                // Count the cells of each other row that are ahead.
                for (q = 0; q < 2 ** $clog2(ROWS); q = q + 1) begin : sum0
                    localparam RIVALS = q == r ? 0 : cells_in(q, KEEP - c);

                    wire [KEEP-1:0]       ahead;
                    wire [COUNT_BITS-1:0] count = length_of(ahead);

                    for (d = 0; d < RIVALS; d = d + 1) begin : rival
                        if (q < r) begin : upper
                            assign ahead[d] = !row[r].column[c].versus_row[q].versus_column[d].wins;
                        end else begin : lower
                            assign ahead[d] = row[q].column[d].versus_row[r].versus_column[c].wins;
                        end
                    end
                    if (RIVALS < KEEP) begin : rest
                        assign ahead[KEEP-1:RIVALS] = {(KEEP-RIVALS){1'b0}};
                    end
                end

                // Add the counts in pairs: level 1.
                for (q = 0; q < 4; q = q + 1) begin : sum1
                    wire [COUNT_BITS-1:0] count = add(sum0[2*q].count, sum0[2*q+1].count);
                end

                // Add the counts in pairs: level 2.
                for (q = 0; q < 2; q = q + 1) begin : sum2
                    wire [COUNT_BITS-1:0] count = add(sum1[2*q].count, sum1[2*q+1].count);
                end

                // Add the counts in pairs: level 3.
                for (q = 0; q < 1; q = q + 1) begin : sum3
                    wire [COUNT_BITS-1:0] count = add(sum2[2*q].count, sum2[2*q+1].count);
                end

                wire [COUNT_BITS-1:0] others_ahead = sum3[0].count;
            end
        end

        // Pick the cell of each rank from those whose column allows it.
        for (k = 0; k < KEEP; k = k + 1) begin : place
            localparam ITEMS = cells_above(ROWS, k + 1);

            wire [ITEMS-1:0]           hits;
            wire [ITEMS*ITEM_BITS-1:0] items;

            for (r = 0; r < ROWS; r = r + 1) begin : from_row
                localparam FIRST = cells_above(r, k + 1);

                for (c = 0; c < cells_in(r, k + 1); c = c + 1) begin : from_column
                    localparam OTHERS = k - c;

                    assign hits[FIRST+c] = count_row[r].count_column[c].others_ahead == OTHERS[COUNT_BITS-1:0];
                    assign items[(FIRST+c)*ITEM_BITS +: ITEM_BITS] = row[r].column[c].item;
                end
            end

            psscl_sorter_pick #(.ITEMS(ITEMS), .WIDTH(ITEM_BITS)) pick (
                .hits(hits),
                .items(items),
                .picked({best_indices[k*INDEX_BITS +: INDEX_BITS], best_metrics[k*METRIC_BITS +: METRIC_BITS]})
            );
        end
    endgenerate
endmodule

`default_nettype wire
