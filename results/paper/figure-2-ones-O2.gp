# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-2-ones-O2.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-2-ones-O2.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 2: ones at -O2, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.316934357844:46.6036493287]
set ytics ("0.5" 0.5, "1" 1, "2" 2, "5" 5, "10" 10, "20" 20)
set logscale x
set xrange [6.91830970919:144543.977075]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000, "10⁵" 100000)

# x, value, low, high
$data0 << END
10 0.6315 0.6205 0.6734
100 0.4369 0.4231 0.4429
1000 0.57 0.5594 0.5948
10000 0.5821 0.5606 0.5982
100000 0.5816 0.5668 0.5937
END

# x, value, low, high
$data1 << END
10 0.7674 0.7328 0.8112
100 0.5958 0.5797 0.6225
1000 0.6264 0.611 0.6386
10000 0.6047 0.5886 0.6407
100000 0.6104 0.5949 0.6215
END

# x, value, low, high
$data2 << END
10 16.29 16.03 17.03
100 15.16 14.84 16.1
1000 15.25 14.44 16.04
10000 15.18 14.79 15.66
100000 15.23 14.92 15.51
END

# x, value, low, high
$data3 << END
10 1.354 1.302 1.446
100 0.4668 0.4621 0.4916
1000 0.4665 0.4485 0.5106
10000 0.4577 0.4433 0.4732
100000 0.4508 0.4396 0.4598
END

# x, value, low, high
$data4 << END
10 0.8816 0.8609 1.009
100 0.603 0.595 0.6442
1000 0.6518 0.6031 0.7086
10000 0.6352 0.5985 0.6595
100000 0.6254 0.5984 0.7229
END

# x, value, low, high
$data5 << END
10 0.6642 0.638 0.7111
100 0.5727 0.5463 0.5874
1000 0.6645 0.6481 0.7057
10000 0.676 0.6511 0.6997
100000 0.6756 0.653 0.682
END

# x, value, low, high
$data6 << END
10 0.7621 0.7379 0.8206
100 0.4329 0.4241 0.4509
1000 0.4443 0.4238 0.4649
10000 0.4249 0.4154 0.4468
100000 0.4182 0.4131 0.4294
END

# x, value, low, high
$data7 << END
10 31.8 31.03 34.21
100 26.23 24.87 26.6
1000 25.37 24.5 26.61
10000 26.21 24.56 26.98
100000 25.34 24.83 26.02
END

# x, value, low, high
$data8 << END
10 4.436 4.293 4.572
100 3.886 3.816 4.073
1000 3.86 3.68 4.02
10000 3.834 3.735 3.933
100000 3.79 3.716 3.874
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
