# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-7-primes-O0.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-7-primes-O0.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 7: primes at -O0, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [1.31648934147:4716.76895697]
set ytics ("10" 10, "100" 100, "1000" 1000)
set logscale x
set xrange [3.87118524971:3874.78227789]
set xtics ("10" 10, "100" 100, "1000" 1000)

# x, value, low, high
$data0 << END
5 2.436 2.385 2.581
10 2.065 2.033 2.208
15 2.223 2.192 2.311
100 2.973 2.913 3.055
1000 3.403 3.304 3.5
3000 3.424 3.353 3.596
END

# x, value, low, high
$data1 << END
5 5.365 5.268 5.673
10 4.776 4.685 4.96
15 4.603 4.424 4.75
END

# x, value, low, high
$data2 << END
5 54.05 52.62 55.54
10 58.4 57.21 59.75
15 64.47 62.03 69.44
END

# x, value, low, high
$data3 << END
5 55.89 54.44 59.94
10 55.47 54.44 57.21
15 55.27 54.44 58.68
100 263.1 259.6 271.1
1000 960.1 929.6 1040
3000 2807 2764 2841
END

# x, value, low, high
$data4 << END
5 63.52 59.42 65.06
10 68.03 67.35 70.81
15 72 68.89 76.41
100 393.1 382.2 403.5
1000 1016 951.4 1058
3000 2246 2234 2309
END

# x, value, low, high
$data5 << END
5 8.211 7.87 8.8
10 8.319 8.19 8.65
15 9.56 9.241 9.841
100 10.67 10.41 10.82
1000 10.79 10.68 11.49
3000 10.76 10.55 11.3
END

# x, value, low, high
$data6 << END
5 40.84 39.42 42.49
10 43.96 42.73 45.11
15 44.48 43.79 47.41
100 85.2 82.72 87.23
1000 166.5 161.6 169.5
3000 365.3 358.9 377.8
END

# x, value, low, high
$data7 << END
5 43.09 41.74 44.55
10 39.16 37.93 40.5
15 37.29 36.94 38.2
100 68.41 66.01 69.88
1000 302.9 299.2 309.4
3000 902.8 891.1 951.6
END

# x, value, low, high
$data8 << END
5 12.88 12.3 13.36
10 14.86 14.6 15.33
15 13.86 13.79 15.07
100 84.73 82.84 85.38
1000 402.5 391.1 414.6
3000 1033 1017 1067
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
