# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-primes.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-primes.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on primes, N = 3,000, terms made beforehand" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.294285863657:87734.5547957]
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
set label "0.662" at 0.7106, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.9" at 11.22, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.674" at 0.6898, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.8" at 11.3, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.49" at 2.582, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "18.9" at 19.24, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.96" at 3.221, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "34.4" at 35.18, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "341" at 356.7, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "365" at 377.8, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "915" at 964.9, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "924" at 936.8, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2674" at 2815, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2807" at 2841, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2094" at 2203, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2246" at 2309, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "7371" at 7677, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "19160" at 20160, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "691" at 696.1, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "800" at 837.4, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "679" at 686.5, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "784" at 828.3, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "678" at 683.9, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "783" at 838, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "684" at 721.6, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "774" at 802.4, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.562" at 0.5744, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.42" at 3.596, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 16" at graph 0, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "901" at 941, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "903" at 951.6, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1026" at 1050, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1033" at 1067, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
1.81578947 10.91 10.74 11.22
2.81578947 10.76 10.55 11.3
3.81578947 18.94 18.58 19.24
4.81578947 34.37 33.65 35.18
5.81578947 365.3 358.9 377.8
7.81578947 923.7 914.4 936.8
8.81578947 2807 2764 2841
9.81578947 2246 2234 2309
10.8157895 19160 18870 20160
11.8157895 800.4 774.8 837.4
12.8157895 783.6 774.5 828.3
13.8157895 783 764.5 838
14.8157895 773.9 764 802.4
15.8157895 3.424 3.353 3.596
17.8157895 902.8 891.1 951.6
18.8157895 1033 1017 1067
END

# place, value, low, high
$data1 << END
2.18421053 0.6622 0.658 0.7106
3.18421053 0.6742 0.6534 0.6898
4.18421053 2.493 2.418 2.582
5.18421053 2.958 2.902 3.221
6.18421053 340.8 335.3 356.7
8.18421053 915.4 902.5 964.9
9.18421053 2674 2660 2815
10.1842105 2094 2075 2203
11.1842105 7371 7249 7677
12.1842105 690.9 683.2 696.1
13.1842105 679.1 675.2 686.5
14.1842105 678.1 673.5 683.9
15.1842105 683.5 679.6 721.6
16.1842105 0.5624 0.5527 0.5744
18.1842105 901.2 890.8 941
19.1842105 1026 1003 1050
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
