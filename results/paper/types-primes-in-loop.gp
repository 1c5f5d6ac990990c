# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-primes-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-primes-in-loop.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on primes, N = 3,000, terms made in the loop" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.430611977707:54189.337676]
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
set label "90.9" at 95.25, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "126" at 132.3, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "85.2" at 89.84, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "121" at 128.3, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "95.7" at 99.04, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "136" at 140.4, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "248" at 268.1, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "315" at 336.2, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "337" at 358.6, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "380" at 402.9, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "985" at 1049, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "990" at 1024, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2661" at 2839, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2981" at 3087, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2204" at 2326, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2417" at 2489, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "5341" at 5533, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "13540" at 13770, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "708" at 735.7, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "816" at 859.4, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "692" at 730.1, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "815" at 859.4, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "695" at 728.2, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "810" at 844, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "699" at 727.9, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "809" at 843.5, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.791" at 0.8216, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.47" at 3.63, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "992" at 1044, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "993" at 1046, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1083" at 1115, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1093" at 1132, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
1.81578947 126 125.1 132.3
2.81578947 120.9 119.2 128.3
3.81578947 135.6 135 140.4
4.81578947 314.9 307.9 336.2
5.81578947 380.1 366.5 402.9
7.81578947 990.5 971.5 1024
8.81578947 2981 2944 3087
9.81578947 2417 2396 2489
10.8157895 13540 13300 13770
11.8157895 816 805.1 859.4
12.8157895 815 788.8 859.4
13.8157895 809.5 791.8 844
14.8157895 808.7 793 843.5
15.8157895 3.467 3.406 3.63
17.8157895 991.8 963.4 1044
18.8157895 1083 1060 1115
END

# place, value, low, high
$data1 << END
2.18421053 90.93 88.9 95.25
3.18421053 85.2 83.17 89.84
4.18421053 95.65 93.3 99.04
5.18421053 248 245.1 268.1
6.18421053 336.9 322.7 358.6
8.18421053 984.7 964.6 1049
9.18421053 2661 2620 2839
10.1842105 2204 2158 2326
11.1842105 5341 5173 5533
12.1842105 707.7 688.7 735.7
13.1842105 692.5 687.8 730.1
14.1842105 695.3 676 728.2
15.1842105 698.9 687.5 727.9
16.1842105 0.7912 0.7746 0.8216
18.1842105 993 960.9 1046
19.1842105 1093 1054 1132
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
