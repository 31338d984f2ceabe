# Out-of-context constraints for psscl. They have not been run in Vivado.
# Inside your own design the core needs no constraint besides your clock.
# The period is a starting point: twice the 5 ns of cell delay that the core was pipelined for.
create_clock -name aclk -period 10.000 [get_ports aclk]

# The ports meet registers of the same clock, with no delay outside the core.
set_input_delay -clock aclk 0 [get_ports -filter {DIRECTION == IN && NAME != aclk }]
set_output_delay -clock aclk 0 [get_ports -filter {DIRECTION == OUT}]
