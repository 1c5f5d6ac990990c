# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-1-ones-O0.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-1-ones-O0.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 1: ones at -O0, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [1.69060439198:57.0947940444]
set ytics ("2" 2, "5" 5, "10" 10, "20" 20, "50" 50)
set logscale x
set xrange [6.91830970919:144543.977075]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000, "10⁵" 100000)

# x, value, low, high
$data0 << END
10 2.053 2.038 2.222
100 2.994 2.925 3.123
1000 3.445 3.306 3.589
10000 3.445 3.357 3.676
100000 3.439 3.386 3.619
END

# x, value, low, high
$data1 << END
10 4.787 4.717 5.055
100 4.508 4.31 4.601
1000 4.296 4.069 4.363
10000 4.148 4.097 4.386
100000 4.172 4.082 4.355
END

# x, value, low, high
$data2 << END
10 43.75 42.59 45.91
100 40.39 39.72 41.67
1000 39.35 38.26 41.07
10000 39.28 38.56 41.71
100000 39.37 38.93 40.99
END

# x, value, low, high
$data3 << END
10 12.69 12.06 12.9
100 7.903 7.635 8.212
1000 7.451 7.089 7.978
10000 7.451 7.209 7.805
100000 7.49 7.131 7.668
END

# x, value, low, high
$data4 << END
10 13.07 12.65 14.08
100 11.35 11.04 11.68
1000 10.94 10.4 11.59
10000 10.68 10.43 11.22
100000 10.64 10.48 10.99
END

# x, value, low, high
$data5 << END
10 8.457 8.183 8.907
100 10.75 10.53 11.55
1000 10.9 10.66 11.55
10000 11.06 10.64 11.61
100000 10.94 10.82 11.67
END

# x, value, low, high
$data6 << END
10 10.9 10.42 11.19
100 8.606 8.461 8.766
1000 8.299 7.958 8.546
10000 8.207 8.018 8.639
100000 8.173 8.017 8.545
END

# x, value, low, high
$data7 << END
10 36.1 35.12 37.99
100 28.77 28.34 29.82
1000 28.08 27.23 29.22
10000 28.06 27.44 29.87
100000 27.95 27.37 28.94
END

# x, value, low, high
$data8 << END
10 6.177 5.954 6.583
100 5.444 5.403 5.547
1000 5.07 4.964 5.402
10000 5.06 4.95 5.371
100000 5.098 4.936 5.301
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
