# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-8-primes-O2-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-8-primes-O2-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 8: primes at -O2, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.420649978895:5082.06283866]
set ytics ("1" 1, "10" 10, "100" 100, "1000" 1000)
set logscale x
set xrange [3.87118524971:3874.78227789]
set xtics ("10" 10, "100" 100, "1000" 1000)

# x, value, low, high
$data0 << END
5 2.018 1.978 2.055
10 1.162 1.129 1.18
15 0.863 0.8363 0.8788
100 0.7076 0.6929 0.732
1000 0.7958 0.7616 0.8151
3000 0.7912 0.7746 0.8216
END

# x, value, low, high
$data1 << END
5 126.9 124.3 129.3
10 122.8 119.7 127
15 119.1 115.8 127.2
END

# x, value, low, high
$data2 << END
5 22.23 21.71 22.66
10 22.85 21.91 23.2
15 23.77 23.42 25.05
END

# x, value, low, high
$data3 << END
5 345 330.9 359
10 347.6 334 355.4
15 352.9 341.8 366.5
100 544.3 531.4 557.4
1000 1503 1449 1550
3000 2661 2620 2839
END

# x, value, low, high
$data4 << END
5 120.4 118.4 123.7
10 135.5 129.1 137.4
15 133.6 131.3 138.2
100 346.4 342.1 361.8
1000 920 898.4 958.9
3000 2204 2158 2326
END

# x, value, low, high
$data5 << END
5 94.44 91.05 97.53
10 90.42 87.43 91.6
15 92.31 87.48 93.72
100 89.06 86.8 92.27
1000 84.89 83.52 92.5
3000 85.2 83.17 89.84
END

# x, value, low, high
$data6 << END
5 18.44 17.77 18.92
10 21.57 21.18 23.26
15 22.1 21.38 23.28
100 62.32 61.59 64.85
1000 133.4 128.5 143.8
3000 336.9 322.7 358.6
END

# x, value, low, high
$data7 << END
5 54.74 53.53 58.71
10 52.22 49.96 53.12
15 51.44 49.07 52.35
100 91.44 87.46 95.41
1000 344.9 339.7 353.3
3000 993 960.9 1046
END

# x, value, low, high
$data8 << END
5 19.07 18.66 20.14
10 21.31 20.69 22.34
15 21.76 20.78 22.53
100 97.72 94.83 99.86
1000 432 417.8 435.2
3000 1093 1054 1132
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
