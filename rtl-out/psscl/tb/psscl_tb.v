`default_nettype none

// Streams the frames of psscl_vectors.txt through psscl and compares each result with the golden model's.
// Run it in the folder that holds that file. It prints MISMATCH for each difference, then PASS or FAIL.
// Define PROGRESS for a line after each frame.
// Define NETLIST to test a flattened netlist, where the final list's metrics cannot be seen.
module psscl_tb;
    localparam LLR_BEAT_BITS = 64;
    localparam BITS_PER_BEAT = 8;
    localparam LIST          = 8;
    localparam METRIC_BITS   = 9;  // The top one marks an empty row.
    localparam DATA_BITS     = 72;  // The widest record.
    localparam TIMEOUT       = 700;  // Cycles with no beat on any stream that count as a hang.
    localparam LATENCY       = 172;  // As the manifest has it.
    localparam MAX_REPORTS   = 10;

    reg aclk = 1'b0;
    always #5 aclk = !aclk;

    reg        aresetn = 1'b0;
    reg [31:0] turns_done = 0;

    // ---- The core and its input streams

    wire                     llr_tvalid, llr_tready, llr_tlast, llr_alone, llr_pausing, llr_finished;
    wire [LLR_BEAT_BITS-1:0] llr_tdata;

    psscl_tb_source #(.KIND("llrs"), .DATA_BITS(DATA_BITS), .WIDTH(LLR_BEAT_BITS)) llr_source (
        .clk(aclk), .running(aresetn), .turns_done(turns_done),
        .tvalid(llr_tvalid), .tready(llr_tready), .tdata(llr_tdata), .tlast(llr_tlast),
        .alone(llr_alone), .pausing(llr_pausing), .finished(llr_finished)
    );

    wire                     bits_tvalid, bits_tready, bits_tlast;
    wire [BITS_PER_BEAT-1:0] bits_tdata;
    wire [1:0]               bits_tuser;

    psscl dut (
        .aclk(aclk),
        .aresetn(aresetn),
        .s_axis_llr_tvalid(llr_tvalid),
        .s_axis_llr_tready(llr_tready),
        .s_axis_llr_tdata(llr_tdata),
        .s_axis_llr_tlast(llr_tlast),
        .m_axis_bits_tvalid(bits_tvalid),
        .m_axis_bits_tready(bits_tready),
        .m_axis_bits_tdata(bits_tdata),
        .m_axis_bits_tlast(bits_tlast),
        .m_axis_bits_tuser(bits_tuser)
    );

    wire [BITS_PER_BEAT+3:0] result = {bits_tvalid, bits_tlast, bits_tuser, bits_tdata};

    wire llr_taken   = llr_tvalid && llr_tready;
    wire bits_taken  = bits_tvalid && bits_tready;
    wire beat_taken  = llr_taken || bits_taken;
    wire held_back   = bits_tvalid || llr_pausing;
    wire all_sent    = llr_finished;
    wire outputs_xor = ^{result, llr_tready};

    // ---- What the model expects

    wire                 expecting;
    wire [31:0]          frame, pause;
    wire [7:0]           flags;
    wire [DATA_BITS-1:0] data;

    wire [BITS_PER_BEAT-1:0] expected_tdata = data[0 +: BITS_PER_BEAT];
    wire [BITS_PER_BEAT-1:0] sent_tdata     = data[BITS_PER_BEAT +: BITS_PER_BEAT];
    wire [1:0]               expected_tuser = {flags[2], flags[1]};
    wire                     expected_tlast = flags[0];
    wire                     alone          = flags[3];  // The frame met an idle core: time its latency.
    wire                     back_to_back   = flags[4];  // Time the interval since the frame before.
    wire                     repeated       = flags[5];  // Sent again only to be timed.
    wire                     to_be_reset    = flags[6];  // Reset after the pause, or once a result waits.

    wire reset_now = aresetn && to_be_reset && (pause == 0 || bits_tvalid);
    assign bits_tready = aresetn && !to_be_reset && (!expecting || pause == 0);

    psscl_tb_reader #(.KIND("bits"), .DATA_BITS(DATA_BITS)) results (
        .clk(aclk), .waiting(aresetn && (bits_tvalid || to_be_reset)), .next(aresetn && bits_taken || reset_now),
        .present(expecting), .turn(), .frame(frame), .pause(pause), .flags(flags), .data(data)
    );

    wire                 list_present, list_due;
    wire [31:0]          list_frame;
    wire [DATA_BITS-1:0] expected_list;

`ifdef NETLIST
    wire [LIST*METRIC_BITS-1:0] final_metrics = 0;
    wire                        final_valid = 1'b0;
    assign list_due = 1'b0;
`else
    wire [LIST*METRIC_BITS-1:0] final_metrics = dut.engine.final_metrics;
    wire                        final_valid = aresetn && !to_be_reset && dut.engine.final_valid;
    assign list_due = list_present;
`endif

    psscl_tb_reader #(.KIND("list"), .DATA_BITS(DATA_BITS)) lists (
        .clk(aclk), .waiting(1'b0), .next(final_valid),
        .present(list_present), .turn(), .frame(list_frame), .pause(), .flags(), .data(expected_list)
    );

    // ---- The checks

    integer frames = 0, mismatches = 0, block_errors = 0, resets = 0, latency = 0, interval = 0;
    integer reports = 0, beat = 0, quiet = 0, row;

    reg [63:0]              cycle = 0, loaded_at = 0, answered_at = 0;
    reg [63:0]              spoiled = 0;  // A bit for each frame in flight, by its number modulo 64.
    reg                     block_error = 1'b0, stalled = 1'b0, over = 1'b0;
    reg [BITS_PER_BEAT+3:0] stalled_result;
    reg [METRIC_BITS-1:0]   metric, expected_metric;

    // Ends a failed run. Verilog-2005 has no exit status of its own.
    task exit_failed;
`ifdef VERILATOR
        $c("std::exit(1);");
`elsif __ICARUS__
        $finish_and_return(1);
`else
        $stop;
`endif
    endtask

    task finish;
        input [8*64-1:0] fault;  // Empty if the run came to its end.
        if (!over) begin
            over = 1'b1;
            if (fault != 0) mismatches = mismatches + 1;
            $display("RESULT frames=%0d mismatches=%0d blockErrors=%0d resets=%0d latencyCycles=%0d intervalCycles=%0d",
                     frames, mismatches, block_errors, resets, latency, interval);
            if (mismatches == 0) begin
                $display("PASS");
                $finish;
            end else begin
                if (fault != 0) $display("FAIL at frame %0d, cycle %0d: %0s", frame, cycle, fault);
                else $display("FAIL: %0d of %0d frames differ from the model", mismatches, frames);
                exit_failed;
            end
        end
    endtask

    task spoil;
        input [31:0] number;
        begin
            spoiled[number % 64] = 1'b1;
            reports = reports + 1;
        end
    endtask

    task check_list;
        if (!list_present) finish("a list was decoded that no frame asked for");
        else for (row = 0; row < LIST; row = row + 1) begin
            metric = final_metrics[row*METRIC_BITS +: METRIC_BITS];
            expected_metric = expected_list[row*METRIC_BITS +: METRIC_BITS];
            if (expected_metric[METRIC_BITS-1] ? metric[METRIC_BITS-1] !== 1'b1 : metric !== expected_metric) begin
                spoil(list_frame);
                if (reports <= MAX_REPORTS)
                    $display("MISMATCH frame %0d: the final metric of row %0d is %0d, expected %0d",
                             list_frame, row, metric, expected_metric);
            end
        end
    endtask

    task check_latency;
        begin
            if (frame == 0) latency = cycle - loaded_at;
            if (cycle - loaded_at != LATENCY) begin
                spoil(frame);
                if (reports <= MAX_REPORTS)
                    $display("MISMATCH frame %0d: the latency is %0d cycles, the manifest says %0d",
                             frame, cycle - loaded_at, LATENCY);
            end
        end
    endtask

    task end_frame;
        begin
            if (bits_tuser !== expected_tuser) begin
                spoil(frame);
                if (reports <= MAX_REPORTS)
                    $display("MISMATCH frame %0d: tuser is %b, expected %b", frame, bits_tuser, expected_tuser);
            end
            if (back_to_back && cycle - answered_at > interval) interval = cycle - answered_at;
            if (spoiled[frame % 64]) mismatches = mismatches + 1;
            if (!repeated) frames = frames + 1;
            if (!repeated && block_error) block_errors = block_errors + 1;
`ifdef PROGRESS
            $display("PROGRESS %0d frames done", frames);
            $fflush;
`endif
            spoiled[frame % 64] = 1'b0;
            block_error = 1'b0;
            answered_at = cycle;
            beat = 0;
            turns_done <= turns_done + 1;
        end
    endtask

    task check_beat;
        begin
            if (beat == 0 && alone && !expected_tuser[1]) check_latency;
            if (bits_tdata !== sent_tdata) block_error = 1'b1;
            if (bits_tdata !== expected_tdata) begin
                spoil(frame);
                if (reports <= MAX_REPORTS)
                    $display("MISMATCH frame %0d: tdata of beat %0d is %h, expected %h",
                             frame, beat, bits_tdata, expected_tdata);
            end
            beat = beat + 1;
            if (bits_tlast !== expected_tlast) finish(expected_tlast ? "tlast is missing" : "tlast came early");
            else if (bits_tlast) end_frame;
        end
    endtask

    always @(posedge aclk) begin
        cycle = cycle + 1;
        aresetn <= cycle >= 4 && !reset_now;
        if (aresetn) begin
            if (outputs_xor !== 1'b0 && outputs_xor !== 1'b1) begin
                $display("MISMATCH frame %0d: tvalid %b, tlast %b, tuser %b, tdata %h, LLR tready %b; expected no X",
                         frame, bits_tvalid, bits_tlast, bits_tuser, bits_tdata, llr_tready);
                finish("an output is X");
            end
            if (stalled && result !== stalled_result) finish("the result changed while tready was low");
            if (llr_taken && llr_tlast && llr_alone) loaded_at = cycle;
            if (final_valid !== 1'b0) check_list;
            if (bits_taken && !expecting) finish("a result came that no frame asked for");
            else if (bits_taken) check_beat;
            if (reset_now) begin
                resets = resets + 1;
                turns_done <= turns_done + 1;
            end

            quiet = beat_taken || held_back || to_be_reset ? 0 : quiet + 1;
            if (quiet > TIMEOUT) finish("the core hangs");
            // A few more cycles give a result too many the time to show.
            if (!expecting && quiet > 32) begin
                if (frames == 0) finish("the vector file holds no frame");
                if (!all_sent) finish("input was left untaken");
                if (list_due) finish("a final list never came");
                finish("");
            end
        end
        stalled = aresetn && bits_tvalid && !bits_tready;
        stalled_result = result;
    end
endmodule

`default_nettype wire
