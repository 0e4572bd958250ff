BEGIN { FS = "," }
NR == 1 { print "yhat"; next }
{ printf "%.10g\n", sin(4 * $1) + 3 * $2 }
