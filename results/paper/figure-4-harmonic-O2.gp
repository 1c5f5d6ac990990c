# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,4.88in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./figure-4-harmonic-O2.pdf"
} else {
    set terminal svg noenhanced size 760,488 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./figure-4-harmonic-O2.svg"
}
set lmargin at screen 0.1105
set rmargin at screen 0.9684
set tmargin at screen 0.7992
set bmargin at screen 0.1230
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics ytics back lt 1 lw 0.6 lc "#dddddd"
set label "Figure 4: harmonic at -O2, terms made beforehand" at screen 0.5000,0.9652 center font ",15"
set label "N" at screen 0.5395,0.0307 center 
set label "CPU time per addition (ns)" at screen 0.0171,0.4611 center rotate by 90
set logscale y
set yrange [0.218458928713:2055.14704955]
set ytics ("1" 1, "10" 10, "100" 100, "1000" 1000)
set logscale x
set xrange [7.58577575029:13182.5673856]
set xtics ("10" 10, "100" 100, "1000" 1000, "10000" 10000)

# x, value, low, high
$data0 << END
10 0.6316 0.6239 0.6592
20 0.4569 0.4544 0.4721
40 0.3971 0.3839 0.4136
100 0.4241 0.3551 0.4544
1000 0.5712 0.5481 0.5873
10000 0.5694 0.5541 0.5941
END

# x, value, low, high
$data1 << END
10 0.7598 0.7355 0.775
20 0.6664 0.6631 0.6843
40 0.6307 0.6061 0.6462
END

# x, value, low, high
$data2 << END
10 18.73 18.41 19.19
20 20.47 20.2 21.17
40 22.69 22.28 23.28
END

# x, value, low, high
$data3 << END
10 17.9 17.36 18.4
20 18.95 18.12 19.44
40 18.51 17.92 18.64
100 123.9 120.7 133.2
1000 243.7 238 252.2
10000 1109 1094 1166
END

# x, value, low, high
$data4 << END
10 46.39 45.3 48.72
20 54.62 52.91 55.54
40 53.96 52.5 55.62
100 126.7 119.9 129.8
1000 234.9 228.1 239.5
10000 661.7 657.3 679.2
END

# x, value, low, high
$data5 << END
10 0.6706 0.66 0.6892
20 0.5621 0.531 0.5899
40 0.4864 0.4821 0.5102
100 0.5649 0.5446 0.5802
1000 0.6837 0.6557 0.706
10000 0.6741 0.6543 0.6904
END

# x, value, low, high
$data6 << END
10 9.454 9.22 9.681
20 12.15 11.47 12.89
40 10.47 9.885 10.84
100 41.83 40.9 43.79
1000 76.01 72.23 77.71
10000 231.2 227.9 239.9
END

# x, value, low, high
$data7 << END
10 45.53 43.53 47.55
20 48.35 47.24 50.34
40 52.44 51.04 54.28
100 65.08 63.65 69
1000 158.3 152.1 161.4
10000 743.6 730.1 850.8
END

# x, value, low, high
$data8 << END
10 13.11 12.87 13.96
20 16.72 16.53 17.18
40 17.23 16.78 17.53
100 69.93 67.87 72.81
1000 175.8 171.7 180.3
10000 837.5 820.2 886.4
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
