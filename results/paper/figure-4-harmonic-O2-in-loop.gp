# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-4-harmonic-O2-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-4-harmonic-O2-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 4: harmonic at -O2, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.455005431684:1585.10511184]
set ytics ("1" 1, "10" 10, "100" 100, "1000" 1000)
set logscale x
set xrange [7.58577575029:13182.5673856]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
10 1.152 1.14 1.195
20 0.7231 0.7125 0.7601
40 0.7197 0.7016 0.74
100 0.7273 0.7165 0.7362
1000 0.7986 0.7696 0.811
10000 0.8047 0.7598 0.8318
END

# x, value, low, high
$data1 << END
10 133.1 128.5 139.7
20 129.3 125.1 132.2
40 132.6 128.3 135.6
END

# x, value, low, high
$data2 << END
10 20.07 19.62 20.87
20 21.98 21.33 22.22
40 24.82 23.74 25.26
END

# x, value, low, high
$data3 << END
10 219.2 213.9 226.2
20 208.9 205.2 217.7
40 203.8 194.3 204.2
100 268.3 264.5 276.6
1000 409.6 401 430.3
10000 941.8 910.3 956.4
END

# x, value, low, high
$data4 << END
10 119.6 116.1 124.7
20 129.4 124.7 134.3
40 129.6 126.3 134.6
100 211.7 207.4 216.1
1000 312.9 298.5 330.3
10000 755.6 739.1 769.5
END

# x, value, low, high
$data5 << END
10 93.73 90.67 100.6
20 90.37 88.66 94.86
40 91.85 87.19 93.31
100 91.13 89.14 92.15
1000 86.42 85.49 88.43
10000 84.13 83.61 86.62
END

# x, value, low, high
$data6 << END
10 13.53 13.31 13.92
20 14.51 14.02 15.41
40 11.87 11.48 12.45
100 44.52 43.33 45.39
1000 78.07 77.5 78.78
10000 230.5 227 234.2
END

# x, value, low, high
$data7 << END
10 63.55 61.93 68.35
20 65.12 63.66 66.34
40 72.06 70.55 74.47
100 87.56 86.39 89.19
1000 198.9 196.7 203.8
10000 810.8 789 865.9
END

# x, value, low, high
$data8 << END
10 21.39 20.98 21.71
20 24.74 24.24 25.79
40 25.6 24.95 26.27
100 79.69 78.78 81.85
1000 193.9 190.8 199.9
10000 878.5 866.7 919.2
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
