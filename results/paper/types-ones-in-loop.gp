# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-ones-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-ones-in-loop.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on ones, N = 100,000, terms made in the loop" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.303561846213:179.718581205]
set xtics ("0.5" 0.5, "1" 1, "2" 2, "5" 5, "10" 10, "20" 20, "50" 50, "100" 100)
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
set label "0.869" at 0.9177, first 0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.5" at 4.653, first -0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.26" at 1.312, first 1.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "5.64" at 5.734, first 0.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.876" at 0.8849, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11.3" at 12.13, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.87" at 0.9001, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11.2" at 11.65, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.7" at 2.784, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "19.5" at 20.04, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.12" at 3.151, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "33" at 34.12, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.429" at 0.4377, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "8.22" at 8.452, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.58" at 1.656, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.8" at 16.44, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.7" at 27.21, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "29.2" at 29.9, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.672" at 0.6865, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "7.65" at 8.062, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.787" at 0.8065, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11" at 11.27, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "17.1" at 17.69, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "81.7" at 85.34, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.885" at 1.17, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.8" at 26.47, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.06" at 1.139, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "31.2" at 32.19, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.79" at 0.8591, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "23.7" at 24.28, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.63" at 4.717, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.6" at 26.09, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.569" at 0.5831, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.41" at 3.475, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15" at 15.37, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "39.3" at 39.96, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.1" at 25.93, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "27.7" at 28.63, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.74" at 3.935, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "5.05" at 5.148, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
-0.184210526 4.502 4.364 4.653
0.815789474 5.645 5.425 5.734
1.81578947 11.26 10.98 12.13
2.81578947 11.2 10.92 11.65
3.81578947 19.54 19.09 20.04
4.81578947 33.04 32.45 34.12
5.81578947 8.216 8.057 8.452
6.81578947 15.8 15.4 16.44
7.81578947 29.22 28.85 29.9
8.81578947 7.648 7.554 8.062
9.81578947 11.02 10.65 11.27
10.8157895 81.67 77.9 85.34
11.8157895 25.82 25.48 26.47
12.8157895 31.22 30.76 32.19
13.8157895 23.68 23.32 24.28
14.8157895 25.61 25.06 26.09
15.8157895 3.406 3.364 3.475
16.8157895 39.28 38.65 39.96
17.8157895 27.71 27.43 28.63
18.8157895 5.054 4.969 5.148
END

# place, value, low, high
$data1 << END
0.184210526 0.8688 0.8559 0.9177
1.18421053 1.257 1.214 1.312
2.18421053 0.8763 0.8495 0.8849
3.18421053 0.8698 0.8521 0.9001
4.18421053 2.704 2.614 2.784
5.18421053 3.123 3.009 3.151
6.18421053 0.4286 0.4177 0.4377
7.18421053 1.58 1.556 1.656
8.18421053 25.73 25.24 27.21
9.18421053 0.6719 0.6523 0.6865
10.1842105 0.7874 0.7633 0.8065
11.1842105 17.07 16.83 17.69
12.1842105 0.8854 0.7807 1.17
13.1842105 1.057 1.031 1.139
14.1842105 0.7904 0.7688 0.8591
15.1842105 4.633 4.561 4.717
16.1842105 0.5687 0.5659 0.5831
17.1842105 15.02 14.72 15.37
18.1842105 25.15 24.65 25.93
19.1842105 3.744 3.677 3.935
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
