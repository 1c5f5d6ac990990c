# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-8-primes-O2.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-8-primes-O2.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 8: primes at -O2, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.247244807257:5216.15693888]
set ytics ("1" 1, "10" 10, "100" 100, "1000" 1000)
set logscale x
set xrange [3.87118524971:3874.78227789]
set xtics ("10" 10, "100" 100, "1000" 1000)

# x, value, low, high
$data0 << END
5 0.9917 0.9555 1.009
10 0.6272 0.611 0.6601
15 0.515 0.5002 0.5253
100 0.4355 0.4195 0.4521
1000 0.5593 0.5475 0.5711
3000 0.5624 0.5527 0.5744
END

# x, value, low, high
$data1 << END
5 1.029 0.9708 1.045
10 0.7492 0.728 0.7786
15 0.6795 0.6701 0.7027
END

# x, value, low, high
$data2 << END
5 20.62 20.28 21.26
10 20.78 20.45 21.69
15 22.15 21.56 22.8
END

# x, value, low, high
$data3 << END
5 17.04 16.45 18
10 18.97 18.24 19.71
15 18.93 18.03 19.54
100 179.9 176 186.5
1000 855.7 834 904.1
3000 2674 2660 2815
END

# x, value, low, high
$data4 << END
5 49.63 48.49 51.88
10 58.98 58.27 61.54
15 60.66 59.9 62.23
100 269.3 263.2 278.7
1000 818 805.6 855.6
3000 2094 2075 2203
END

# x, value, low, high
$data5 << END
5 1.037 1.027 1.086
10 0.6705 0.6388 0.6765
15 0.5474 0.5354 0.5521
100 0.5453 0.5365 0.5762
1000 0.6586 0.6464 0.6748
3000 0.6742 0.6534 0.6898
END

# x, value, low, high
$data6 << END
5 13.45 13.15 13.88
10 18.02 17.37 19.32
15 19.71 19.23 20.93
100 57.9 56.11 59.93
1000 130 125.6 135.4
3000 340.8 335.3 356.7
END

# x, value, low, high
$data7 << END
5 37.18 36.45 39.09
10 34.82 34.04 37.66
15 33.89 33.29 35.16
100 65.05 63.85 66.71
1000 299.8 295.6 318.3
3000 901.2 890.8 941
END

# x, value, low, high
$data8 << END
5 9.993 9.804 10.34
10 12.19 11.8 12.96
15 12.06 11.7 12.76
100 83.64 80.65 85.25
1000 398.4 382.9 407.8
3000 1026 1003 1050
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
