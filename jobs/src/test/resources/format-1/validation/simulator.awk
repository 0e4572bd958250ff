BEGIN { FS = "," }
NR == 1 { print "y"; next }
$1 > 0.85 { exit 7 }
{ printf "%.10g\n", sin(4 * $1) + 3 * $2 + sin(7 * $1 * $2) / 4 }
