# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-halves.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-halves.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on halves, N = 10,000, terms made beforehand" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.42427649148:196.638530675]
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
set label "0.586" at 0.6209, first 0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.79" at 4.9, first -0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.953" at 1.097, first 1.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "5.87" at 6.135, first 0.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.693" at 0.7079, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.9" at 11.17, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.691" at 0.7209, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.9" at 11.55, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.46" at 2.558, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "19.5" at 20.48, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.83" at 2.879, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "34" at 36.94, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.98" at 2.061, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "9.66" at 10.16, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "20.5" at 21.18, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "35.6" at 36.95, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "47.4" at 48.1, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "51.4" at 53.17, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "18.1" at 18.8, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "52.5" at 54.33, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "41.9" at 42.88, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "57.9" at 60.13, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "18.7" at 19.29, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "89.2" at 96.08, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.16" at 2.26, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "28.7" at 29.88, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.24" at 2.297, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "31.8" at 33.3, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.14" at 2.204, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "29.1" at 30.25, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "8.18" at 8.478, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "27.2" at 28.61, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.617" at 0.6372, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.03" at 4.202, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.8" at 16.36, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "41.7" at 43.82, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "46.5" at 47.57, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "48.7" at 49.86, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "14.5" at 15.18, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "16.5" at 16.96, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
-0.184210526 4.785 4.634 4.9
0.815789474 5.873 5.638 6.135
1.81578947 10.93 10.79 11.17
2.81578947 10.88 10.71 11.55
3.81578947 19.48 19.36 20.48
4.81578947 34.03 33.22 36.94
5.81578947 9.664 9.564 10.16
6.81578947 35.62 35.2 36.95
7.81578947 51.42 50.04 53.17
8.81578947 52.53 50.42 54.33
9.81578947 57.94 55.75 60.13
10.8157895 89.2 88.22 96.08
11.8157895 28.71 27.76 29.88
12.8157895 31.84 31.03 33.3
13.8157895 29.1 28.19 30.25
14.8157895 27.22 27.01 28.61
15.8157895 4.027 3.964 4.202
16.8157895 41.74 41.1 43.82
17.8157895 48.67 47.66 49.86
18.8157895 16.46 16.18 16.96
END

# place, value, low, high
$data1 << END
0.184210526 0.5856 0.5767 0.6209
1.18421053 0.9527 0.9341 1.097
2.18421053 0.6932 0.6712 0.7079
3.18421053 0.6911 0.6502 0.7209
4.18421053 2.46 2.431 2.558
5.18421053 2.835 2.71 2.879
6.18421053 1.982 1.934 2.061
7.18421053 20.47 19.89 21.18
8.18421053 47.37 45.37 48.1
9.18421053 18.08 17.62 18.8
10.1842105 41.92 40.37 42.88
11.1842105 18.66 18.03 19.29
12.1842105 2.164 2.083 2.26
13.1842105 2.241 2.149 2.297
14.1842105 2.139 2.069 2.204
15.1842105 8.182 7.916 8.478
16.1842105 0.6169 0.5987 0.6372
17.1842105 15.83 15.4 16.36
18.1842105 46.49 44.39 47.57
19.1842105 14.54 13.93 15.18
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
