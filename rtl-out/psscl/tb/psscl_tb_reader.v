`default_nettype none

// Hands out the records of one kind from the vector file, in order. A record is a line:
//
//     KIND TURN FRAME PAUSE FLAGS DATA
//
// A turn is one sending of a frame; a frame that a reset cuts off takes two. PAUSE is the number of cycles
// by which the testbench holds the beat back. FLAGS and DATA are hexadecimal.
module psscl_tb_reader #(
    parameter [31:0] KIND = "none",
    parameter        DATA_BITS = 64
) (
    input  wire                 clk,
    input  wire                 waiting,  // This cycle counts towards the pause.
    input  wire                 next,
    output reg                  present,  // Low once the file has no more.
    output reg  [31:0]          turn,
    output reg  [31:0]          frame,
    output reg  [31:0]          pause,
    output reg  [7:0]           flags,
    output reg  [DATA_BITS-1:0] data
);
    integer file;
    initial begin
        file = $fopen("psscl_vectors.txt", "r");
        if (file == 0) begin
            $display("FAIL: psscl_vectors.txt is not in the folder where the simulator runs");
            $finish;
        end
    end

    reg started = 1'b0;
    integer             fields;
    reg [31:0]          line_kind, line_turn, line_frame, line_pause;
    reg [7:0]           line_flags;
    reg [DATA_BITS-1:0] line_data;

    always @(posedge clk) begin
        if (file != 0 && (!started || next)) begin
            fields = 6;
            line_kind = 0;
            while (fields == 6 && line_kind != KIND)
                fields = $fscanf(file, "%s %d %d %d %h %h",
                                 line_kind, line_turn, line_frame, line_pause, line_flags, line_data);
            started <= 1'b1;
            present <= fields == 6;
            turn    <= line_turn;
            frame   <= line_frame;
            pause   <= line_pause;
            flags   <= fields == 6 ? line_flags : 8'd0;
            data    <= line_data;
        end else if (waiting && pause != 0) begin
            pause <= pause - 1;
        end
    end
endmodule

`default_nettype wire
