# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-halves-in-loop.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-halves-in-loop.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on halves, N = 10,000, terms made in the loop" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.438771228918:186.95703066]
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
set label "0.611" at 0.6656, first 0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.74" at 4.964, first -0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.06" at 1.09, first 1.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "5.86" at 6.151, first 0.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.697" at 0.7195, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11" at 11, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.679" at 0.7185, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.9" at 11.03, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.51" at 2.623, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "19.4" at 19.81, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.83" at 2.894, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "33.9" at 34.43, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.96" at 2.062, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "9.62" at 9.809, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "20.2" at 20.92, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "35.4" at 36.18, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "46.9" at 47.54, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "50.1" at 51.31, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "18.1" at 18.81, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "52.4" at 53.37, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "41.5" at 42.5, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "57.1" at 58.16, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "18" at 18.8, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "90.5" at 92.25, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.16" at 2.206, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "28.8" at 29.06, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.2" at 2.264, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "31.8" at 32.11, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.12" at 2.189, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "28.7" at 29.36, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "8" at 8.411, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "27.1" at 27.6, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.608" at 0.6365, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4" at 4.124, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.6" at 16.32, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "41.7" at 42.62, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "46.2" at 47.34, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "48.5" at 49.14, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "14.6" at 15.36, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "16.4" at 16.69, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
-0.184210526 4.736 4.623 4.964
0.815789474 5.856 5.657 6.151
1.81578947 10.96 10.65 11
2.81578947 10.87 10.65 11.03
3.81578947 19.38 19.13 19.81
4.81578947 33.93 33.7 34.43
5.81578947 9.623 9.462 9.809
6.81578947 35.39 34.67 36.18
7.81578947 50.07 49.09 51.31
8.81578947 52.38 50.79 53.37
9.81578947 57.12 56.7 58.16
10.8157895 90.45 84.52 92.25
11.8157895 28.75 28.28 29.06
12.8157895 31.77 31.27 32.11
13.8157895 28.72 28.24 29.36
14.8157895 27.1 26.66 27.6
15.8157895 4.001 3.88 4.124
16.8157895 41.66 41.06 42.62
17.8157895 48.52 47.23 49.14
18.8157895 16.44 15.54 16.69
END

# place, value, low, high
$data1 << END
0.184210526 0.6113 0.5939 0.6656
1.18421053 1.063 0.9848 1.09
2.18421053 0.6973 0.6871 0.7195
3.18421053 0.6792 0.6699 0.7185
4.18421053 2.506 2.436 2.623
5.18421053 2.833 2.738 2.894
6.18421053 1.957 1.919 2.062
7.18421053 20.23 19.85 20.92
8.18421053 46.85 45.16 47.54
9.18421053 18.07 17.68 18.81
10.1842105 41.49 40.28 42.5
11.1842105 18.03 17.7 18.8
12.1842105 2.158 2.069 2.206
13.1842105 2.2 2.167 2.264
14.1842105 2.115 2.056 2.189
15.1842105 7.995 7.882 8.411
16.1842105 0.6077 0.597 0.6365
17.1842105 15.59 15.33 16.32
18.1842105 46.17 45.09 47.34
19.1842105 14.62 14.22 15.36
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
