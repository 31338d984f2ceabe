# Synthesizes, places and routes psscl out of context. This script has not been run in Vivado.
#   vivado -mode batch -source scripts/psscl_vivado.tcl [-tclargs PART]
# The reports and the checkpoint go to the folder that you run it in.
set part [expr {$argc > 0 ? [lindex $argv 0] : "xc7k325tffg900-2"}]
set root [file dirname [file dirname [file normalize [info script]]]]

foreach source {
    rtl/psscl_branch_row0.v
    rtl/psscl_branch_row2.v
    rtl/psscl_branch_row4.v
    rtl/psscl_branch_unit.v
    rtl/psscl_sorter.v
    rtl/psscl_sorter_rank.v
    rtl/psscl_sorter_pick.v
    rtl/psscl_sorter_delay.v
    rtl/psscl_schedule.v
    rtl/psscl_control.v
    rtl/psscl_crossbar.v
    rtl/psscl_fg_lanes.v
    rtl/psscl_llr_bank.v
    rtl/psscl_node_register.v
    rtl/psscl_datapath.v
    rtl/psscl_partial_sums.v
    rtl/psscl_path_list.v
    rtl/psscl_bit_packer.v
    rtl/psscl_history.v
    rtl/psscl_result.v
    rtl/psscl_engine.v
    rtl/psscl_llr_input.v
    rtl/psscl_frame_buffer.v
    rtl/psscl_crc_columns.v
    rtl/psscl.v
} {
    read_verilog [list [file join $root $source]]
}
read_xdc -mode out_of_context [list [file join $root constraints/psscl.xdc]]

synth_design -top psscl -part $part -mode out_of_context
opt_design
place_design
route_design

report_utilization -hierarchical -file psscl_utilization.rpt
report_timing_summary -file psscl_timing.rpt
write_checkpoint -force psscl.dcp
