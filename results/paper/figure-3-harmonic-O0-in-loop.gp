# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-3-harmonic-O0-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-3-harmonic-O0-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 3: harmonic at -O0, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [2.30395626021:1714.05992055]
set ytics ("5" 5, "10" 10, "20" 20, "50" 50, "100" 100, "200" 200, "500" 500, "1000" 1000)
set logscale x
set xrange [7.58577575029:13182.5673856]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
10 3.875 3.754 3.987
20 3.431 3.273 3.518
40 3.42 3.409 3.492
100 3.648 3.534 3.716
1000 3.467 3.419 3.54
10000 3.422 3.383 3.499
END

# x, value, low, high
$data1 << END
10 157.3 152.9 164.3
20 154.8 149.9 162
40 154.6 150.4 157.5
END

# x, value, low, high
$data2 << END
10 112.6 110.8 113.9
20 111.4 109.2 116.4
40 117.1 112.9 121.1
END

# x, value, low, high
$data3 << END
10 562.1 548.9 570.1
20 531.6 506.9 543.5
40 474.8 462.5 493
100 520.4 499.2 535.3
1000 601.7 583.1 615.1
10000 1107 1097 1138
END

# x, value, low, high
$data4 << END
10 186.3 177.9 194.3
20 192.2 186.8 198.4
40 190.4 183.9 199.8
100 338.9 329.3 356.7
1000 477.9 465.7 495.5
10000 933.5 912.6 952.7
END

# x, value, low, high
$data5 << END
10 128.9 126.4 133.5
20 129.8 127.7 134.3
40 126.5 123.5 131.4
100 127.2 122.3 130.9
1000 124.8 120.7 129
10000 124.2 119.9 127.4
END

# x, value, low, high
$data6 << END
10 52.32 50.66 54.15
20 53.61 51.93 54.76
40 51.05 49.67 53.54
100 94.24 88.73 95.41
1000 123.2 120.1 128.4
10000 278.1 272.7 285.8
END

# x, value, low, high
$data7 << END
10 70.56 69.62 74.23
20 72.7 71.54 76.02
40 78.65 77.53 81.26
100 105.9 103.5 108.7
1000 206.4 203.3 212.4
10000 814.1 798.2 825
END

# x, value, low, high
$data8 << END
10 31.67 30.49 32.75
20 33.59 32.46 34.79
40 34.27 33.17 35.38
100 87.97 87.21 90.78
1000 208.6 206.9 215.4
10000 888.7 874 905.7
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
