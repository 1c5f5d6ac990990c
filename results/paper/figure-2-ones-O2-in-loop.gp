# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-2-ones-O2-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-2-ones-O2-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 2: ones at -O2, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.297656411482:175.802808303]
set ytics ("0.5" 0.5, "1" 1, "2" 2, "5" 5, "10" 10, "20" 20, "50" 50, "100" 100)
set logscale x
set xrange [6.91830970919:144543.977075]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000, "10⁵" 100000)

# x, value, low, high
$data0 << END
10 1.157 1.124 1.196
100 0.7129 0.7051 0.7329
1000 0.6222 0.6147 0.6552
10000 0.5751 0.5627 0.5956
100000 0.5687 0.5659 0.5831
END

# x, value, low, high
$data1 << END
10 116.4 111.2 118.4
100 112.7 108 117.5
1000 28.26 27.56 29.32
10000 3.379 3.281 3.56
100000 0.8688 0.8559 0.9177
END

# x, value, low, high
$data2 << END
10 17.23 17.09 17.93
100 16.24 15.84 16.52
1000 15.44 14.99 15.83
10000 15.08 14.7 15.33
100000 15.02 14.72 15.37
END

# x, value, low, high
$data3 << END
10 111.8 108.7 114.7
100 91.51 86.48 93.51
1000 22.45 21.65 23.62
10000 2.654 2.609 2.798
100000 0.6719 0.6523 0.6865
END

# x, value, low, high
$data4 << END
10 70.34 68.01 70.91
100 69.32 67.5 71.86
1000 18.1 17.36 18.54
10000 2.393 2.31 2.482
100000 0.7874 0.7633 0.8065
END

# x, value, low, high
$data5 << END
10 84.56 82.18 90.04
100 85.17 79.96 90.54
1000 21.22 21.05 22.5
10000 2.789 2.729 2.842
100000 0.8698 0.8521 0.9001
END

# x, value, low, high
$data6 << END
10 4.701 4.59 4.883
100 4.095 3.956 4.216
1000 1.333 1.305 1.36
10000 0.5036 0.4941 0.5295
100000 0.4286 0.4177 0.4377
END

# x, value, low, high
$data7 << END
10 49.77 47.47 53.07
100 44.57 42.21 53.9
1000 34.46 31.6 34.99
10000 26.18 25.47 27.24
100000 25.15 24.65 25.93
END

# x, value, low, high
$data8 << END
10 8.212 7.871 8.541
100 7.057 6.647 7.255
1000 4.558 4.467 4.737
10000 3.885 3.796 3.99
100000 3.744 3.677 3.935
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
