# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-harmonic-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-harmonic-in-loop.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on harmonic, N = 10,000, terms made in the loop" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.450760938638:15452.7780772]
set xtics ("1" 1, "10" 10, "100" 100, "1000" 1000, "10000" 10000)
set yrange [19.5:-0.5]
unset ytics
set label "int64" at graph 0, first 0.0000 right offset -1,0
set label "int128" at graph 0, first 1.0000 right offset -1,0
set object rect from graph 0, first 0.5 to graph 1, first 1.5 behind fc "#f3f4f6" fs solid noborder
set label "float" at graph 0, first 2.0000 right offset -1,0
set label "double" at graph 0, first 3.0000 right offset -1,0
set object rect from graph 0, first 2.5 to graph 1, first 3.5 behind fc "#f3f4f6" fs solid noborder
set label "long-double" at graph 0, first 4.0000 right offset -1,0
set label "fields" at graph 0, first 5.0000 right offset -1,0
set object rect from graph 0, first 4.5 to graph 1, first 5.5 behind fc "#f3f4f6" fs solid noborder
set label "rational" at graph 0, first 6.0000 right offset -1,0
set label "rational64" at graph 0, first 7.0000 right offset -1,0
set object rect from graph 0, first 6.5 to graph 1, first 7.5 behind fc "#f3f4f6" fs solid noborder
set label "mpq" at graph 0, first 8.0000 right offset -1,0
set label "dtime" at graph 0, first 9.0000 right offset -1,0
set object rect from graph 0, first 8.5 to graph 1, first 9.5 behind fc "#f3f4f6" fs solid noborder
set label "fdtime" at graph 0, first 10.0000 right offset -1,0
set label "dtime-sparse" at graph 0, first 11.0000 right offset -1,0
set object rect from graph 0, first 10.5 to graph 1, first 11.5 behind fc "#f3f4f6" fs solid noborder
set label "superdense" at graph 0, first 12.0000 right offset -1,0
set label "hyperdense" at graph 0, first 13.0000 right offset -1,0
set object rect from graph 0, first 12.5 to graph 1, first 13.5 behind fc "#f3f4f6" fs solid noborder
set label "additive" at graph 0, first 14.0000 right offset -1,0
set label "multiscale" at graph 0, first 15.0000 right offset -1,0
set object rect from graph 0, first 14.5 to graph 1, first 15.5 behind fc "#f3f4f6" fs solid noborder
set label "native-float" at graph 0, first 16.0000 right offset -1,0
set label "boost-rational" at graph 0, first 17.0000 right offset -1,0
set object rect from graph 0, first 16.5 to graph 1, first 17.5 behind fc "#f3f4f6" fs solid noborder
set label "gmp-mpq" at graph 0, first 18.0000 right offset -1,0
set label "flint-fmpq" at graph 0, first 19.0000 right offset -1,0
set object rect from graph 0, first 18.5 to graph 1, first 19.5 behind fc "#f3f4f6" fs solid noborder
set label "not representable" at graph 0, first -0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "not representable" at graph 0, first 0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "not representable" at graph 0, first 0.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "not representable" at graph 0, first 1.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "90.1" at 94.97, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "131" at 136.6, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "84.1" at 86.62, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "124" at 127.4, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "93.8" at 94.51, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "139" at 140.5, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "253" at 259.7, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "328" at 335.9, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "230" at 234.2, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "278" at 285.8, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "784" at 807.7, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "803" at 822.6, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "942" at 956.4, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1107" at 1138, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "756" at 769.5, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "934" at 952.7, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1948" at 2009, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4528" at 4570, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "705" at 729, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "825" at 844.4, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "693" at 737.6, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "822" at 835.6, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "692" at 736.9, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "810" at 821.1, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "714" at 749.2, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "810" at 828.8, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.805" at 0.8318, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.42" at 3.499, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "811" at 865.9, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "814" at 825, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "878" at 919.2, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "889" at 905.7, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
1.81578947 131.3 126.7 136.6
2.81578947 124.2 119.9 127.4
3.81578947 138.8 135.6 140.5
4.81578947 328.4 314.7 335.9
5.81578947 278.1 272.7 285.8
7.81578947 802.8 793.6 822.6
8.81578947 1107 1097 1138
9.81578947 933.5 912.6 952.7
10.8157895 4528 4482 4570
11.8157895 825.2 800.1 844.4
12.8157895 822.2 797.4 835.6
13.8157895 810.3 792.8 821.1
14.8157895 809.8 798 828.8
15.8157895 3.422 3.383 3.499
17.8157895 814.1 798.2 825
18.8157895 888.7 874 905.7
END

# place, value, low, high
$data1 << END
2.18421053 90.08 89.46 94.97
3.18421053 84.13 83.61 86.62
4.18421053 93.76 91.04 94.51
5.18421053 253.3 247.7 259.7
6.18421053 230.5 227 234.2
8.18421053 784.1 770.8 807.7
9.18421053 941.8 910.3 956.4
10.1842105 755.6 739.1 769.5
11.1842105 1948 1906 2009
12.1842105 705 687.7 729
13.1842105 693.2 678.3 737.6
14.1842105 691.5 676.1 736.9
15.1842105 713.5 694.4 749.2
16.1842105 0.8047 0.7598 0.8318
18.1842105 810.8 789 865.9
19.1842105 878.5 866.7 919.2
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
