`default_nettype none

// The decided bits and the CRC syndrome of every path. Only a path's newest word moves with it at a split. Older
// words stay in the RAM of the row that finished them, and the path keeps a route: that row, for each word.
// The RAMs have two banks, so that a frame is read out while the next is decoded.
module psscl_history (
    input  wire clk,
    input  wire rst,
    input  wire idle,
    input  wire frame_done,

    input  wire [2:0]      byte_count,  // a cycle ahead of its piece
    input  wire [8*3-1:0]  piece_parents,
    input  wire [8*8-1:0]  pieces,
    input  wire [7:0]      piece_spill,
    input  wire            piece_fills,
    input  wire            piece_last,
    input  wire [8*11-1:0] columns,  // what each bit of the byte adds to the syndrome

    output reg             complete,
    output reg [8*11-1:0]  syndromes,
    output reg [8*4*3-1:0] routes,

    input  wire [1:0]       read_word,  // of the frame that is done
    output wire [8*2*8-1:0] read_words  // one edge later
);
    localparam LIST       = 8;
    localparam ROW_BITS   = 3;
    localparam CRC_BITS   = 11;
    localparam WORD_BYTES = 2;
    localparam WORD_BITS  = WORD_BYTES * 8;
    localparam WORDS      = 4;
    localparam ROUTE_BITS = WORDS * ROW_BITS;

    reg       bank;
    reg [1:0] word_index;
    reg [0:0] byte_index;
    always @(posedge clk) begin
        {word_index, byte_index} <= byte_count;
        complete <= (complete || piece_last) && !idle && !frame_done;
        bank     <= (bank ^ frame_done) && !rst;
        if (rst) complete <= 1'b0;
    end

    wire                 read_bank     = frame_done ? bank : !bank;
    wire [WORD_BITS-1:0] earlier_bytes = ~({WORD_BITS{1'b1}} << {byte_index, 3'b000});

    reg  [LIST*8-1:0]          bytes;
    reg  [LIST*WORD_BITS-1:0]  words;
    wire [LIST*8-1:0]          parent_bytes;
    wire [LIST*WORD_BITS-1:0]  parent_words;
    wire [LIST*CRC_BITS-1:0]   parent_syndromes;
    wire [LIST*ROUTE_BITS-1:0] parent_routes;
    psscl_crossbar #(.WIDTH(8)) byte_crossbar (.in_words(bytes), .indices(piece_parents), .out_words(parent_bytes));
    psscl_crossbar #(.WIDTH(WORD_BITS)) word_crossbar (
        .in_words(words), .indices(piece_parents), .out_words(parent_words)
    );
    psscl_crossbar #(.WIDTH(ROUTE_BITS)) route_crossbar (
        .in_words(routes), .indices(piece_parents), .out_words(parent_routes)
    );
    psscl_crossbar #(.WIDTH(CRC_BITS)) syndrome_crossbar (
        .in_words(syndromes), .indices(piece_parents), .out_words(parent_syndromes)
    );

    function [CRC_BITS-1:0] syndrome_of(input [7:0] bits, input [8*CRC_BITS-1:0] matrix);
        integer place;
        begin
            syndrome_of = {CRC_BITS{1'b0}};
            for (place = 0; place < 8; place = place + 1)
                syndrome_of = syndrome_of ^ matrix[place*CRC_BITS +: CRC_BITS] & {CRC_BITS{bits[place]}};
        end
    endfunction

    genvar path;
    generate
        for (path = 0; path < LIST; path = path + 1) begin : g_path
            localparam [ROW_BITS-1:0] ROW = path;

            wire [7:0]           piece   = pieces[path*8 +: 8];
            wire [7:0]           current = parent_bytes[path*8 +: 8] | piece & ~piece_spill;
            wire [WORD_BITS-1:0] word =
                parent_words[path*WORD_BITS +: WORD_BITS] & earlier_bytes | {WORD_BYTES{current}} & ~earlier_bytes;

            always @(posedge clk) begin : advance
                integer index;
                bytes[path*8 +: 8] <= idle ? 8'd0 : piece_fills ? piece & piece_spill : current;
                words[path*WORD_BITS +: WORD_BITS] <= word;
                syndromes[path*CRC_BITS +: CRC_BITS] <= idle ? {CRC_BITS{1'b0}} :
                    parent_syndromes[path*CRC_BITS +: CRC_BITS] ^ syndrome_of(current & {8{piece_fills}}, columns);
                for (index = 0; index < WORDS; index = index + 1)
                    routes[path*ROUTE_BITS + index*ROW_BITS +: ROW_BITS] <=
                        piece_fills && word_index == index[1:0]
                            ? ROW : parent_routes[path*ROUTE_BITS + index*ROW_BITS +: ROW_BITS];
            end

            reg [WORD_BITS-1:0] ram [0:2*WORDS-1];
            reg [WORD_BITS-1:0] fetched;
            always @(posedge clk) begin
                if (piece_fills) ram[{word_index, bank}] <= word;
                fetched <= ram[{read_word, read_bank}];
            end
            assign read_words[path*WORD_BITS +: WORD_BITS] = fetched;
        end
    endgenerate
endmodule

`default_nettype wire
