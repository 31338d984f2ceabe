`default_nettype none

// The syndrome columns of a CRC, eight at a time. Information bit k has the column x^-(k+1) modulo the polynomial:
// a block's columns then add up to zero just when the polynomial divides it, whatever its length.
module psscl_crc_columns (
    input  wire            clk,
    input  wire [11:1]     polynomial,  // without its constant term, which is 1
    input  wire [2:0]      address,  // starts at 0, then stays or rises by one
    output reg  [8*11-1:0] columns  // one edge later
);
    localparam CRC_BITS = 11;

    reg odd;  // the address of the columns held

    always @(posedge clk) begin : advance
        integer            place;
        reg [CRC_BITS-1:0] column;
        odd <= address[0];
        column = address == 3'd0 ? 11'd1 : columns[7*CRC_BITS +: CRC_BITS];
        for (place = 0; place < 8; place = place + 1) begin
            column = column >> 1 ^ polynomial & {CRC_BITS{column[0]}};
            if (address == 3'd0 || address[0] != odd) columns[place*CRC_BITS +: CRC_BITS] <= column;
        end
    end
endmodule

`default_nettype wire
