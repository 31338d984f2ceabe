`default_nettype none

// Picks the best path whose CRC passes, or else the best path, and sends its bits a byte a cycle.
module psscl_result (
    input  wire             clk,
    input  wire             rst,
    output wire             free,
    input  wire             frame_done,
    input  wire             frame_skip,
    input  wire [0:0]       frame_tag,
    input  wire [7:0]       output_bits,
    input  wire [10:0]      crc_target,
    input  wire [7:0]       eligible,  // rows that may pass the CRC
    input  wire [8*11-1:0]  syndromes,
    input  wire [8*4*3-1:0] routes,
    output wire [1:0]       read_word,
    input  wire [8*2*8-1:0] read_words,

    output reg        bits_valid,
    input  wire       bits_ready,
    output reg  [7:0] bits_data,
    output reg  [3:0] bits_count,
    output reg        bits_last,
    output reg        bits_crc_ok,
    output reg  [0:0] bits_tag
);
    localparam LIST       = 8;
    localparam ROW_BITS   = 3;
    localparam CRC_BITS   = 11;
    localparam WORD_BITS  = 2 * 8;
    localparam ROUTE_BITS = 4 * ROW_BITS;
    localparam COUNT_BITS = 7 + 1;

    reg [ROW_BITS-1:0] winner;
    reg                passed;
    always @* begin : choose
        integer row;
        {winner, passed} = {{ROW_BITS{1'b0}}, 1'b0};
        for (row = LIST - 1; row >= 0; row = row - 1)
            if (eligible[row] && syndromes[row*CRC_BITS +: CRC_BITS] == crc_target)
                {winner, passed} = {row[ROW_BITS-1:0], 1'b1};
    end

    reg                  sending, blank, crc_ok;
    reg [0:0]            tag;
    reg [COUNT_BITS-1:0] remaining;
    reg [ROUTE_BITS-1:0] route;  // its lowest entry is the row that holds the word being sent
    reg [1:0]            word_index;
    reg [0:0]            byte_index;

    wire [ROUTE_BITS-1:0] winning_route;
    psscl_crossbar #(.WIDTH(ROUTE_BITS), .OUTPUTS(1)) route_select (
        .in_words(routes), .indices(winner), .out_words(winning_route)
    );
    wire [WORD_BITS-1:0] word;
    psscl_crossbar #(.WIDTH(WORD_BITS), .OUTPUTS(1)) word_select (
        .in_words(read_words), .indices(route[ROW_BITS-1:0]), .out_words(word)
    );

    wire       send      = sending && (!bits_valid || bits_ready);
    wire       word_ends = send && &byte_index;
    wire       last      = remaining <= 8;
    wire [3:0] count     = last ? remaining[3:0] : 4'd8;

    assign free      = !sending;
    assign read_word = free ? 2'd0 : word_ends ? word_index + 2'd1 : word_index;

    always @(posedge clk) begin
        word_index <= read_word;
        if (bits_ready) bits_valid <= 1'b0;
        if (send) begin
            {bits_valid, bits_count, bits_last, bits_crc_ok, bits_tag} <= {1'b1, count, last, crc_ok, tag};
            bits_data  <= blank ? 8'd0 : word[byte_index*8 +: 8] & ~(8'hff << count);
            remaining  <= remaining - 8;
            byte_index <= byte_index + 1'd1;
            sending    <= !last;
        end
        if (word_ends) route <= route >> ROW_BITS;
        if (free) begin
            {sending, blank, crc_ok, tag} <= {frame_done, frame_skip, passed && !frame_skip, frame_tag};
            remaining  <= output_bits;
            route      <= winning_route;
            byte_index <= 1'd0;
        end
        if (rst) begin
            {sending, bits_valid, bits_last, bits_crc_ok} <= 4'b0000;
            {bits_data, bits_count, bits_tag} <= {12'd0, 1'd0};
        end
    end
endmodule

`default_nettype wire
