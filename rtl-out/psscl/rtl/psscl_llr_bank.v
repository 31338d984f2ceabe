`default_nettype none

// One half of each stage of one path's LLRs. A read sees the write of the edge that took its address.
module psscl_llr_bank (
    input  wire           clk,
    input  wire           write,
    input  wire [2:0]     write_address,
    input  wire [8*7-1:0] write_word,
    input  wire [2:0]     read_address,
    output wire [8*7-1:0] read_word  // one edge after its address
);
    reg [8*7-1:0] words [0:7];
    reg [2:0]     address;

    always @(posedge clk) begin
        if (write) words[write_address] <= write_word;
        address <= read_address;
    end

    assign read_word = words[address];
endmodule

`default_nettype wire
