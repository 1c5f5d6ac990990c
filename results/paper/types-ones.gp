# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-ones.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-ones.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on ones, N = 100,000, terms made beforehand" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.300328049128:176.515112698]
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
set label "0.61" at 0.6215, first 0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.17" at 4.355, first -0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.989" at 1.019, first 1.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "5.38" at 5.596, first 0.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.661" at 0.6954, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.9" at 11.25, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.676" at 0.682, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.9" at 11.67, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.44" at 2.607, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "19.3" at 20.21, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.8" at 2.844, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "32.4" at 34.16, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.418" at 0.4294, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "8.17" at 8.545, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.61" at 1.639, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.8" at 16.38, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "26.2" at 26.4, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "29.3" at 31.2, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.451" at 0.4598, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "7.49" at 7.668, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.625" at 0.7229, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.6" at 10.99, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "16.6" at 16.94, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "80.2" at 83.89, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.972" at 1.079, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.9" at 27.05, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.06" at 1.078, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "31.1" at 32.29, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.772" at 0.8298, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "23.9" at 24.57, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.58" at 4.67, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.6" at 26.57, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.582" at 0.5937, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.44" at 3.619, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.2" at 15.51, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "39.4" at 40.99, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "25.3" at 26.02, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "27.9" at 28.94, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.79" at 3.874, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "5.1" at 5.301, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
-0.184210526 4.172 4.082 4.355
0.815789474 5.375 5.126 5.596
1.81578947 10.87 10.68 11.25
2.81578947 10.94 10.82 11.67
3.81578947 19.34 19.01 20.21
4.81578947 32.42 31.97 34.16
5.81578947 8.173 8.017 8.545
6.81578947 15.77 15.38 16.38
7.81578947 29.31 28.82 31.2
8.81578947 7.49 7.131 7.668
9.81578947 10.64 10.48 10.99
10.8157895 80.23 77.89 83.89
11.8157895 25.86 25.57 27.05
12.8157895 31.13 30.74 32.29
13.8157895 23.89 23.58 24.57
14.8157895 25.64 25.47 26.57
15.8157895 3.439 3.386 3.619
16.8157895 39.37 38.93 40.99
17.8157895 27.95 27.37 28.94
18.8157895 5.098 4.936 5.301
END

# place, value, low, high
$data1 << END
0.184210526 0.6104 0.5949 0.6215
1.18421053 0.9889 0.9695 1.019
2.18421053 0.6609 0.6516 0.6954
3.18421053 0.6756 0.653 0.682
4.18421053 2.443 2.43 2.607
5.18421053 2.797 2.74 2.844
6.18421053 0.4182 0.4131 0.4294
7.18421053 1.609 1.565 1.639
8.18421053 26.16 25.55 26.4
9.18421053 0.4508 0.4396 0.4598
10.1842105 0.6254 0.5984 0.7229
11.1842105 16.55 16.22 16.94
12.1842105 0.9716 0.8053 1.079
13.1842105 1.058 0.9835 1.078
14.1842105 0.7718 0.7525 0.8298
15.1842105 4.582 4.458 4.67
16.1842105 0.5816 0.5668 0.5937
17.1842105 15.23 14.92 15.51
18.1842105 25.34 24.83 26.02
19.1842105 3.79 3.716 3.874
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
