# Constraints for psscl alone. They have not been run in Quartus or an ASIC flow.
# Inside your own design the core needs no constraint besides your clock.
# The period is a starting point: twice the 5 ns of cell delay that the core was pipelined for.
create_clock -name aclk -period 10.000 [get_ports aclk]

# The ports meet registers of the same clock, with no delay outside the core.
set_input_delay -clock aclk 0 [get_ports { aresetn s_axis_llr_tvalid s_axis_llr_tdata[*] s_axis_llr_tlast m_axis_bits_tready }]
set_output_delay -clock aclk 0 [all_outputs]
