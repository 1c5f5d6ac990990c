# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-5-halves-O0.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-5-halves-O0.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 5: halves at -O0, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [1.77909198689:89.0893858834]
set ytics ("2" 2, "5" 5, "10" 10, "20" 20, "50" 50)
set logscale x
set xrange [0.691830970919:14454.3977075]
set xtics ("1" 1, "10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
1 2.269 2.19 2.357
10 3.748 3.54 4.026
100 3.991 3.644 4.147
1000 4.054 3.894 4.209
10000 4.027 3.964 4.202
END

# x, value, low, high
$data1 << END
1 4.95 4.833 5.104
10 4.883 4.698 5.187
100 4.741 4.614 5.047
1000 4.736 4.606 5.186
10000 4.785 4.634 4.9
END

# x, value, low, high
$data2 << END
1 44.33 43.64 46.85
10 42.79 41.75 44.82
100 42.15 40.9 43.38
1000 41.8 41.11 43.7
10000 41.74 41.1 43.82
END

# x, value, low, high
$data3 << END
1 53.61 52.95 55.47
10 51.75 50.72 59.27
100 52.74 51.46 56.62
1000 52.49 51.28 55.4
10000 52.53 50.42 54.33
END

# x, value, low, high
$data4 << END
1 57.63 56.35 60.8
10 59.26 56.7 60.3
100 56.92 55.98 59.44
1000 57.72 56.7 58.97
10000 57.94 55.75 60.13
END

# x, value, low, high
$data5 << END
1 10.2 10.02 10.5
10 10.79 10.54 11.35
100 10.95 10.67 11.49
1000 11.18 10.76 12.85
10000 10.88 10.71 11.55
END

# x, value, low, high
$data6 << END
1 30.82 30.13 32.23
10 11.96 11.58 13.07
100 9.827 9.671 10.24
1000 9.77 9.592 11.01
10000 9.664 9.564 10.16
END

# x, value, low, high
$data7 << END
1 67.34 65.26 69.91
10 49.74 48.67 53.25
100 48.74 47.03 50.6
1000 48.36 47.1 50.36
10000 48.67 47.66 49.86
END

# x, value, low, high
$data8 << END
1 21.8 21.41 22.9
10 16.6 16.08 17.6
100 15.78 15.64 16.75
1000 15.82 15.58 16.56
10000 16.46 16.18 16.96
END

set key Left reverse samplen 2
plot $data0 using 1:2 with linespoints lw 1.6 pt 7 ps dot lc "#0072B2" dt 1 title "native float" at screen 0.2058, screen 0.9078, \
     $data0 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 1:2 with linespoints lw 1.6 pt 5 ps dot lc "#E69F00" dt 1 title "int64 (Integer)" at screen 0.4458, screen 0.9078, \
     $data1 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle, \
     $data2 using 1:2 with linespoints lw 1.6 pt 9 ps dot lc "#009E73" dt 1 title "Boost (Rational)" at screen 0.6858, screen 0.9078, \
     $data2 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#009E73" notitle, \
     $data3 using 1:2 with linespoints lw 1.6 pt 13 ps dot lc "#D55E00" dt 1 title "dtime" at screen 0.2058, screen 0.8689, \
     $data3 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#D55E00" notitle, \
     $data4 using 1:2 with linespoints lw 1.6 pt 11 ps dot lc "#56B4E9" dt 1 title "fdtime" at screen 0.4458, screen 0.8689, \
     $data4 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#56B4E9" notitle, \
     $data5 using 1:2 with linespoints lw 1.6 pt 15 ps dot lc "#CC79A7" dt 1 title "double" at screen 0.6858, screen 0.8689, \
     $data5 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#CC79A7" notitle, \
     $data6 using 1:2 with linespoints lw 1.6 pt 3 ps dot lc "#000000" dt 1 title "rational" at screen 0.2058, screen 0.8299, \
     $data6 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#000000" notitle, \
     $data7 using 1:2 with linespoints lw 1.6 pt 5 ps dot lc "#F0E442" dt 1 title "GMP" at screen 0.4458, screen 0.8299, \
     $data7 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#F0E442" notitle, \
     $data8 using 1:2 with linespoints lw 1.6 pt 6 ps dot lc "#0072B2" dt 2 title "FLINT" at screen 0.6858, screen 0.8299, \
     $data8 using 1:($3 < $4 ? $3 : NaN):(0):($4 - $3) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle
unset output
