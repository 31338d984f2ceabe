# Compiles psscl alone, on virtual pins. This script has not been run in Quartus.
#   quartus_sh -t scripts/psscl_quartus.tcl [DEVICE]
# The project goes to the folder that you run it in.
package require ::quartus::project
package require ::quartus::flow

set device [expr {[llength $quartus(args)] > 0 ? [lindex $quartus(args) 0] : "5CGXFC9E7F35C8"}]
set root [file dirname [file dirname [file normalize [info script]]]]

project_new psscl -overwrite
set_global_assignment -name DEVICE $device
set_global_assignment -name TOP_LEVEL_ENTITY psscl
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
    set_global_assignment -name VERILOG_FILE [file join $root $source]
}
set_global_assignment -name SDC_FILE [file join $root constraints/psscl.sdc]

foreach port {
    aresetn
    s_axis_llr_tvalid
    s_axis_llr_tready
    s_axis_llr_tdata[*]
    s_axis_llr_tlast
    m_axis_bits_tvalid
    m_axis_bits_tready
    m_axis_bits_tdata[*]
    m_axis_bits_tlast
    m_axis_bits_tuser[*]
} {
    set_instance_assignment -name VIRTUAL_PIN ON -to $port
}

execute_flow -compile
project_close
