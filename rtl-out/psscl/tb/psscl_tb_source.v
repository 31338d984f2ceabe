`default_nettype none

// Drives an AXI4-Stream input with the records of one kind.
module psscl_tb_source #(
    parameter [31:0] KIND = "none",
    parameter        DATA_BITS = 64,
    parameter        WIDTH = 8
) (
    input  wire             clk,
    input  wire             running,
    input  wire [31:0]      turns_done,
    output wire             tvalid,
    input  wire             tready,
    output wire [WIDTH-1:0] tdata,
    output wire             tlast,
    output wire             alone,      // This frame went into an idle core.
    output wire             pausing,
    output wire             finished
);
    wire                 present;
    wire [31:0]          turn, pause;
    wire [7:0]           flags;
    wire [DATA_BITS-1:0] data;

    wire last    = flags[0];
    wire cut_off = flags[6] && turn < turns_done;
    wire due     = running && present && !cut_off && (!alone || turn <= turns_done);

    psscl_tb_reader #(.KIND(KIND), .DATA_BITS(DATA_BITS)) records (
        .clk(clk), .waiting(due), .next(tvalid && tready || cut_off),
        .present(present), .turn(turn), .frame(), .pause(pause), .flags(flags), .data(data)
    );

    assign alone    = flags[3];
    assign finished = !present;
    assign pausing  = due && pause != 0;
    assign tvalid   = due && pause == 0;

    // Between beats the lines carry what the core must not take.
    assign tdata = tvalid ? data[WIDTH-1:0] : ~data[WIDTH-1:0];
    assign tlast = tvalid ? last : !last;
endmodule

`default_nettype wire
