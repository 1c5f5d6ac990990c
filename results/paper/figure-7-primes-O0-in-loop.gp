# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-7-primes-O0-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-7-primes-O0-in-loop.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 7: primes at -O0, terms made in the loop" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [2.23335767574:4976.60661886]
set ytics ("10" 10, "100" 100, "1000" 1000)
set logscale x
set xrange [3.87118524971:3874.78227789]
set xtics ("10" 10, "100" 100, "1000" 1000)

# x, value, low, high
$data0 << END
5 4.832 4.79 5.037
10 3.863 3.78 3.931
15 3.623 3.54 3.663
100 3.599 3.526 3.67
1000 3.449 3.363 3.628
3000 3.467 3.406 3.63
END

# x, value, low, high
$data1 << END
5 156.4 150.8 161.4
10 147.1 139.4 149.6
15 145.3 139.8 149.1
END

# x, value, low, high
$data2 << END
5 109.9 105.9 112.5
10 115.3 111 117.6
15 115.3 113.3 118.4
END

# x, value, low, high
$data3 << END
5 920.5 877.2 956.3
10 920.9 903.9 929.1
15 941 927.1 958.9
100 836.5 819.3 875.2
1000 1779 1670 1854
3000 2981 2944 3087
END

# x, value, low, high
$data4 << END
5 180.3 177.4 184.7
10 190 187.1 194.3
15 193.3 187.7 199.4
100 546.6 538.9 564.3
1000 1142 1133 1239
3000 2417 2396 2489
END

# x, value, low, high
$data5 << END
5 130.7 125.4 133.4
10 125.2 121.1 130.3
15 126.7 122.9 132
100 124.8 121.9 128.2
1000 120.6 119.3 124.7
3000 120.9 119.2 128.3
END

# x, value, low, high
$data6 << END
5 61.78 60.72 64.01
10 63.27 60.69 64.59
15 65.56 64.23 67.97
100 104.4 103.5 106.4
1000 183.4 179.6 189.4
3000 380.1 366.5 402.9
END

# x, value, low, high
$data7 << END
5 61.74 60.09 63.36
10 58.72 56.61 60.11
15 57.92 56.85 59.42
100 100.3 94.3 103.6
1000 348.8 343.5 360.6
3000 991.8 963.4 1044
END

# x, value, low, high
$data8 << END
5 29.94 28.82 30.82
10 30.7 29.93 31.67
15 32.27 30.8 33.35
100 107 105.6 109.8
1000 438.3 430 458.6
3000 1083 1060 1115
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
