`default_nettype none

// Turns each path's node codeword back into the inputs u, and packs the information bits among them into bytes.
// It takes a chunk of eight positions a cycle, behind the list update, while the decoder goes on.
module psscl_bit_packer (
    input  wire           clk,
    input  wire           idle,
    input  wire           update,
    output wire           ready,  // the codewords may change at the end of this cycle
    input  wire [7:0]     node_pattern,
    input  wire           node_last,
    input  wire [8*3-1:0] parents,
    input  wire [8*4-1:0] codewords,

    // The chunk of this cycle
    output reg [2:0] byte_count,  // bytes filled before it

    // The same chunk a cycle later, each bit at its place in a byte
    output reg [8*3-1:0] piece_parents,
    output reg [8*8-1:0] pieces,
    output reg [7:0]     piece_spill,  // the places that belong to the next byte
    output reg           piece_fills,  // it completes a byte
    output reg           piece_last
);
    localparam LIST      = 8;
    localparam NODE_BITS = 4;
    localparam SPAN      = NODE_BITS < 8 ? 8 : NODE_BITS;

    // u = x G, as the transform is its own inverse. Zeros past a node's size change nothing before them.
    function [SPAN-1:0] inputs_of(input [NODE_BITS-1:0] codeword);
        begin
            inputs_of = {SPAN{1'b0}};
            inputs_of[NODE_BITS-1:0] = codeword;
            inputs_of = inputs_of ^ (inputs_of >> 1 & 8'h55);
            inputs_of = inputs_of ^ (inputs_of >> 2 & 8'h33);
        end
    endfunction

    reg               busy;
    reg  [LIST*3-1:0] chunk_parents;
    reg  [LIST*8-1:0] chunk_bits;
    reg  [7:0]        information;  // the chunk's information positions
    reg  [2:0]        fill;         // bits in the byte before the chunk
    reg               closing;      // the node is the frame's last
    reg               flushing;     // the frame's last byte is being closed
    wire              more = 1'b0;  // every node is one chunk

    assign ready = !more;

    // All paths share one routing: which position of the chunk goes to each place of the byte.
    reg [8*3-1:0] sources;
    reg [7:0]     taken;
    reg [3:0]     filled;
    always @* begin : route
        integer   position, place;
        reg [3:0] rank;
        sources = 24'd0;
        taken   = 8'd0;
        rank    = 4'd0;
        for (position = 0; position < 8; position = position + 1) begin
            for (place = 0; place < 8; place = place + 1)
                if (information[position] && rank[2:0] == place[2:0] - fill) begin
                    sources[place*3 +: 3] = sources[place*3 +: 3] | position[2:0];
                    taken[place]          = 1'b1;
                end
            if (information[position]) rank = rank ^ {&rank[2:0], &rank[1:0], rank[0], 1'b1};
        end
        filled = rank + {1'b0, fill};
    end

    always @* begin : cut
        integer        path;
        reg [SPAN-1:0] inputs;
        for (path = 0; path < LIST; path = path + 1) begin
            inputs = inputs_of(codewords[path*NODE_BITS +: NODE_BITS]);
            chunk_bits[path*8 +: 8] = inputs;
        end
    end

    always @(posedge clk) begin : advance
        integer   path, place;
        reg [7:0] bits;
        for (path = 0; path < LIST; path = path + 1) begin
            bits = chunk_bits[path*8 +: 8];
            for (place = 0; place < 8; place = place + 1)
                pieces[path*8 + place] <= taken[place] && bits[sources[place*3 +: 3]];
        end
        chunk_parents <= parents;
        piece_parents <= chunk_parents;
        piece_spill   <= ~(8'hff << fill);
        piece_fills   <= filled[3] || (flushing && fill != 3'd0);
        piece_last    <= flushing;

        busy        <= update || more;
        information <= update ? node_pattern : {8{more}};
        fill        <= filled[2:0];
        flushing    <= busy && !more && closing;
        if (update) closing <= node_last;
        if (filled[3]) byte_count <= byte_count + 3'd1;
        if (idle) begin
            {busy, flushing, piece_fills, piece_last} <= 4'b0000;
            information <= 8'd0;
            fill        <= 3'd0;
            byte_count  <= 3'd0;
        end
    end
endmodule

`default_nettype wire
