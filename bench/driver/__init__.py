"""What bench/speed is made of.

`rows` says what is compared, `tools` how each simulator is installed and started,
`timing` how one run is measured, and `report` how the figures are shown.
"""
