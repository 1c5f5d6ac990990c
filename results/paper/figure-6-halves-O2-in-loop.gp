# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-6-halves-O2-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-6-halves-O2-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 6: halves at -O2, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.428699419147:168.375040135]
set ytics ("0.5" 0.5, "1" 1, "2" 2, "5" 5, "10" 10, "20" 20, "50" 50, "100" 100)
set logscale x
set xrange [0.691830970919:14454.3977075]
set xtics ("1" 1, "10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
1 0.7155 0.6861 0.7473
10 0.6321 0.6127 0.6961
100 0.6073 0.5887 0.6293
1000 0.6021 0.593 0.6262
10000 0.6077 0.597 0.6365
END

# x, value, low, high
$data1 << END
1 113 111.5 116.3
10 12.34 11.93 12.77
100 1.757 1.682 1.803
1000 0.718 0.6859 0.7571
10000 0.6113 0.5939 0.6656
END

# x, value, low, high
$data2 << END
1 16.96 16.48 17.41
10 15.48 15.01 16.29
100 15.47 15.12 15.93
1000 15.35 14.98 15.93
10000 15.59 15.33 16.32
END

# x, value, low, high
$data3 << END
1 107.3 105.6 114.5
10 27.88 26.6 28.69
100 19.1 18.58 19.76
1000 18.18 17.62 19.06
10000 18.07 17.68 18.81
END

# x, value, low, high
$data4 << END
1 107.6 104.4 111.6
10 48.78 46.85 49.88
100 41.13 39.89 43.71
1000 41.05 39.8 41.67
10000 41.49 40.28 42.5
END

# x, value, low, high
$data5 << END
1 80.29 78.6 84.08
10 8.941 8.594 9.149
100 1.468 1.443 1.515
1000 0.7531 0.737 0.7887
10000 0.6792 0.6699 0.7185
END

# x, value, low, high
$data6 << END
1 12.92 12.65 13.08
10 3.01 2.985 3.261
100 2.099 2.015 2.194
1000 2.012 1.964 2.122
10000 1.957 1.919 2.062
END

# x, value, low, high
$data7 << END
1 85.62 82.68 89.79
10 50.05 48.6 52.35
100 45.73 44.62 47.51
1000 46.09 45.33 48.06
10000 46.17 45.09 47.34
END

# x, value, low, high
$data8 << END
1 27.76 26.82 28.94
10 15.71 15.17 16.56
100 14.43 13.78 14.99
1000 14.23 13.86 14.74
10000 14.62 14.22 15.36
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
