# Runs one of elegant's scripts in plain Tcl. conda-forge ships them without the OAG library, whose four procedures are here.
# Usage: tclsh without_oag.tcl SCRIPT [-OPTION VALUE]...
proc APSStandardSetup {} {}
proc APSTmpDir {} { return [pwd] }
proc APSStrictParseArguments {names} {
    foreach {option value} $::args { set ::[string range $option 1 end] $value }
    return 0
}
proc APSSetVarsFromList {-variableList names -valueList values} {
    foreach name $names value $values { set ::$name $value }
}

# The SDDS programs also expect two constants.
set env(RPN_DEFNS) [file normalize constants.rpn]
set constants [open $env(RPN_DEFNS) w]
puts $constants "299792458 sto c_mks pop\n3.141592653589793 sto pi pop"
close $constants

set argv [lassign $argv script]
source $script
