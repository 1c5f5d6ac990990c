# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-6-halves-O2.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-6-halves-O2.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 6: halves at -O2, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.258230927747:98.1930788947]
set ytics ("0.5" 0.5, "1" 1, "2" 2, "5" 5, "10" 10, "20" 20, "50" 50)
set logscale x
set xrange [0.691830970919:14454.3977075]
set xtics ("1" 1, "10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
1 0.4302 0.354 0.4666
10 0.5785 0.5664 0.6148
100 0.5953 0.5883 0.6178
1000 0.6011 0.5895 0.6516
10000 0.6169 0.5987 0.6372
END

# x, value, low, high
$data1 << END
1 0.6596 0.6466 0.7555
10 0.6554 0.6417 0.7064
100 0.612 0.5891 0.6511
1000 0.5994 0.5754 0.6248
10000 0.5856 0.5767 0.6209
END

# x, value, low, high
$data2 << END
1 15.96 15.49 16.39
10 15.5 15.06 16.23
100 15.65 15.26 16.9
1000 15.57 15.11 16.03
10000 15.83 15.4 16.36
END

# x, value, low, high
$data3 << END
1 18.44 18.02 20.32
10 18.19 17.98 19.08
100 18.33 17.57 19.87
1000 18.22 17.71 18.89
10000 18.08 17.62 18.8
END

# x, value, low, high
$data4 << END
1 43.51 41.52 43.75
10 41.57 40.51 43.68
100 40.5 39.67 44.2
1000 41.04 40.08 43.48
10000 41.92 40.37 42.88
END

# x, value, low, high
$data5 << END
1 0.5036 0.4841 0.5373
10 0.6307 0.6145 0.6699
100 0.6701 0.65 0.7342
1000 0.6671 0.6542 0.6945
10000 0.6911 0.6502 0.7209
END

# x, value, low, high
$data6 << END
1 10.05 9.626 11.61
10 2.67 2.596 2.733
100 2.058 1.985 2.267
1000 1.971 1.931 2.067
10000 1.982 1.934 2.061
END

# x, value, low, high
$data7 << END
1 64.98 62.05 67.96
10 47.4 46.63 51.37
100 46.42 44.9 50.84
1000 46.51 44.73 48.85
10000 46.49 44.39 47.57
END

# x, value, low, high
$data8 << END
1 20.38 19.42 22.13
10 14.95 14.79 15.67
100 14.58 14.11 16.26
1000 14.4 14.02 14.54
10000 14.54 13.93 15.18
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
