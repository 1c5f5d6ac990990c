# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-3-harmonic-O0.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-3-harmonic-O0.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 3: harmonic at -O0, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [1.36122862714:2001.62760365]
set ytics ("10" 10, "100" 100, "1000" 1000)
set logscale x
set xrange [7.58577575029:13182.5673856]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
10 2.114 2.005 2.15
20 2.271 2.191 2.346
40 2.316 2.259 2.407
100 3.004 2.924 3.073
1000 3.486 3.418 3.518
10000 3.373 3.357 3.581
END

# x, value, low, high
$data1 << END
10 4.796 4.71 4.934
20 5.114 4.996 5.483
40 4.764 4.569 4.898
END

# x, value, low, high
$data2 << END
10 52.29 50.07 54.44
20 55.1 53.48 56.73
40 57.31 56.73 58.76
END

# x, value, low, high
$data3 << END
10 60.9 59.69 63.69
20 59.66 56.38 60.49
40 57.08 55.56 59.66
100 213.3 210.9 230
1000 331.2 321.5 347.5
10000 1230 1214 1274
END

# x, value, low, high
$data4 << END
10 61.68 59.86 62.63
20 70.04 66.72 72.37
40 71.43 67.94 76.4
100 201.4 197.8 219.6
1000 331.8 327 349.1
10000 782.8 764.5 812.6
END

# x, value, low, high
$data5 << END
10 8.239 8.132 8.629
20 9.955 9.602 10.28
40 10.46 10.29 11.13
100 11.03 10.59 11.3
1000 11 10.7 11.39
10000 11.21 10.58 11.63
END

# x, value, low, high
$data6 << END
10 30.59 30.25 31.83
20 31.19 30.06 32.76
40 28.24 27.49 29.18
100 69.19 66.94 73
1000 104.7 100.5 105.9
10000 265.1 254.2 272.2
END

# x, value, low, high
$data7 << END
10 49 46.94 50.26
20 51.59 50.39 56.01
40 56.29 55.18 59.01
100 69.02 67.04 72.33
1000 157 156.2 164.8
10000 748.2 731.4 786.7
END

# x, value, low, high
$data8 << END
10 14.97 14.55 16.13
20 18.99 18.03 19.68
40 18.63 18.19 19.31
100 69.76 67.81 72.34
1000 177.5 175.3 182
10000 836.4 817.5 882.5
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
