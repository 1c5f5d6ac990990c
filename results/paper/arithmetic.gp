# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./arithmetic.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./arithmetic.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Add and compare" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per operation (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.216638097903:381.709202099]
set xtics ("1" 1, "10" 10, "100" 100)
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
set label "0.349" at 0.3671, first -0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.425" at 0.4669, first 0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.484" at 0.5149, first 1.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.744" at 0.7676, first 0.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.328" at 0.3393, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.364" at 0.3987, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.345" at 0.3519, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.374" at 0.3873, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.17" at 1.193, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.79" at 3.908, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.824" at 0.8404, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11" at 11.25, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.03" at 1.064, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.16" at 1.204, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.664" at 0.6835, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "42.4" at 44.3, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.2" at 15.72, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "156" at 158.6, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.552" at 0.5768, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.18" at 1.238, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.696" at 0.7125, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.4" at 1.484, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.38" at 3.52, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "24.6" at 27.01, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.833" at 0.863, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.74" at 1.909, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.88" at 0.8994, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.26" at 2.542, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.835" at 0.8566, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.97" at 2.117, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.16" at 1.193, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.38" at 2.484, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.32" at 0.3324, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.369" at 0.3759, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.16" at 4.264, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.1" at 25.71, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "14.8" at 15.09, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "155" at 159.6, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "30" at 31.06, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "49.1" at 50.74, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
-0.184210526 0.3495 0.3392 0.3671
0.815789474 0.7444 0.7225 0.7676
1.81578947 0.3283 0.3171 0.3393
2.81578947 0.3447 0.335 0.3519
3.81578947 3.788 3.659 3.908
4.81578947 10.99 10.68 11.25
5.81578947 1.155 1.14 1.204
6.81578947 42.37 41.36 44.3
7.81578947 155.5 150.3 158.6
8.81578947 1.177 1.139 1.238
9.81578947 1.402 1.375 1.484
10.8157895 24.59 24.01 27.01
11.8157895 1.739 1.707 1.909
12.8157895 2.259 2.163 2.542
13.8157895 1.969 1.906 2.117
14.8157895 2.384 2.355 2.484
15.8157895 0.3196 0.3148 0.3324
16.8157895 25.05 24.32 25.71
17.8157895 155.4 152.1 159.6
18.8157895 49.12 47.92 50.74
END

# place, value, low, high
$data1 << END
0.184210526 0.4246 0.4185 0.4669
1.18421053 0.4837 0.4774 0.5149
2.18421053 0.3645 0.3587 0.3987
3.18421053 0.3742 0.3663 0.3873
4.18421053 1.168 1.145 1.193
5.18421053 0.8243 0.8008 0.8404
6.18421053 1.031 1.016 1.064
7.18421053 0.6636 0.6557 0.6835
8.18421053 15.25 15.06 15.72
9.18421053 0.5516 0.547 0.5768
10.1842105 0.6957 0.6911 0.7125
11.1842105 3.377 3.287 3.52
12.1842105 0.8333 0.8309 0.863
13.1842105 0.8804 0.8625 0.8994
14.1842105 0.8348 0.8181 0.8566
15.1842105 1.164 1.145 1.193
16.1842105 0.3695 0.3612 0.3759
17.1842105 4.161 4.099 4.264
18.1842105 14.76 14.6 15.09
19.1842105 30.02 29.32 31.06
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "add" at screen 0.4075, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "compare" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
