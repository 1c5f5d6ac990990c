# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-1-ones-O0-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-1-ones-O0-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 1: ones at -O0, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [2.5977700754:283.80437377]
set ytics ("5" 5, "10" 10, "20" 20, "50" 50, "100" 100, "200" 200)
set logscale x
set xrange [6.91830970919:144543.977075]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000, "10⁵" 100000)

# x, value, low, high
$data0 << END
10 3.855 3.763 3.946
100 3.603 3.519 3.826
1000 3.411 3.333 3.512
10000 3.453 3.404 3.591
100000 3.406 3.364 3.475
END

# x, value, low, high
$data1 << END
10 133.4 132.1 146.3
100 133.6 128.6 140.1
1000 37.29 35.94 38.51
10000 7.406 7.247 7.683
100000 4.502 4.364 4.653
END

# x, value, low, high
$data2 << END
10 91.55 89.78 96.09
100 88.58 86.65 90.29
1000 52.12 50.43 54.14
10000 40.54 39.81 42.47
100000 39.28 38.65 39.96
END

# x, value, low, high
$data3 << END
10 207.7 200.2 212.2
100 133.2 128.2 136.8
1000 37.88 36.65 38.91
10000 10.49 10.23 11.11
100000 7.648 7.554 8.062
END

# x, value, low, high
$data4 << END
10 124.4 119.1 125.8
100 122.4 117.3 127.1
1000 38.35 37.41 39.34
10000 13.49 13.2 13.88
100000 11.02 10.65 11.27
END

# x, value, low, high
$data5 << END
10 119.3 117.8 124.4
100 119.9 114.9 125.3
1000 38.78 37.46 39.96
10000 13.74 13.23 14.23
100000 11.2 10.92 11.65
END

# x, value, low, high
$data6 << END
10 29.06 28 30.23
100 25.68 25.02 26.14
1000 12.41 12.24 13.05
10000 8.609 8.502 9.007
100000 8.216 8.057 8.452
END

# x, value, low, high
$data7 << END
10 56.67 54.93 58.65
100 53.51 45.86 55.97
1000 36.2 35.68 36.85
10000 28.69 28.08 29.7
100000 27.71 27.43 28.63
END

# x, value, low, high
$data8 << END
10 19.19 18.49 19.53
100 15.32 14.78 15.89
1000 7.427 7.346 7.669
10000 5.329 5.17 5.467
100000 5.054 4.969 5.148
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
