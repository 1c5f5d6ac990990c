# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-5-halves-O0-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-5-halves-O0-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 5: halves at -O0, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [2.59306662381:289.831136692]
set ytics ("5" 5, "10" 10, "20" 20, "50" 50, "100" 100, "200" 200)
set logscale x
set xrange [0.691830970919:14454.3977075]
set xtics ("1" 1, "10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
1 3.371 3.331 3.463
10 3.815 3.611 4.141
100 4.069 3.541 4.183
1000 3.988 3.912 4.214
10000 4.001 3.88 4.124
END

# x, value, low, high
$data1 << END
1 136.3 134.8 140.2
10 18.44 17.33 18.95
100 6.126 5.891 6.278
1000 4.803 4.742 4.986
10000 4.736 4.623 4.964
END

# x, value, low, high
$data2 << END
1 93.49 92.41 98.7
10 48 46.29 49.85
100 42.61 41.59 43.92
1000 41.64 40.81 43.62
10000 41.66 41.06 42.62
END

# x, value, low, high
$data3 << END
1 206.3 203.1 216.4
10 68.66 66.5 71.65
100 53.7 53.12 55.42
1000 52.55 51.24 54.31
10000 52.38 50.79 53.37
END

# x, value, low, high
$data4 << END
1 169.3 162 178.7
10 69.65 67.09 71.78
100 58.58 57.05 59.03
1000 57.17 56.15 61.24
10000 57.12 56.7 58.16
END

# x, value, low, high
$data5 << END
1 121.8 117.6 130.3
10 22.31 22.09 23.14
100 12.19 11.93 12.46
1000 11.1 10.9 11.46
10000 10.87 10.65 11.03
END

# x, value, low, high
$data6 << END
1 52.87 51.78 55.59
10 14.11 13.67 14.82
100 10.14 9.782 10.42
1000 9.645 9.476 10.1
10000 9.623 9.462 9.809
END

# x, value, low, high
$data7 << END
1 92.44 89.91 95.56
10 52.85 50.76 54.78
100 48.44 47.62 48.9
1000 48.38 47.37 49.42
10000 48.52 47.23 49.14
END

# x, value, low, high
$data8 << END
1 36.52 35.85 39.04
10 17.91 17.37 18.55
100 16.18 15.75 16.94
1000 15.68 15.23 16.3
10000 16.44 15.54 16.69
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
