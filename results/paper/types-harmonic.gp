# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,8.80in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./types-harmonic.pdf"
} else {
    set terminal svg noenhanced size 760,880 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./types-harmonic.svg"
}
set lmargin at screen 0.1718
set rmargin at screen 0.9684
set tmargin at screen 0.9318
set bmargin at screen 0.0682
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "Every type on harmonic, N = 10,000, terms made beforehand" at screen 0.5000,0.9807 center font ",15"
set label "CPU time per addition (ns)" at screen 0.5701,0.0170 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.31246037638:29556.9028045]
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
set label "0.668" at 0.6863, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11" at 11.92, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.674" at 0.6904, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11.2" at 11.63, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.48" at 2.589, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "19.5" at 20.32, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "2.89" at 3, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "34.6" at 36.31, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "231" at 239.9, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "265" at 272.2, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "743" at 773, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "754" at 789.3, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1109" at 1166, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1230" at 1274, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "662" at 679.2, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "783" at 812.6, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3009" at 3113, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "7403" at 7765, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "686" at 699.1, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "806" at 840.3, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "683" at 699.3, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "801" at 834.6, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "681" at 716.1, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "793" at 829.9, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "692" at 724, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "791" at 821.7, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.569" at 0.5941, first 16.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "3.37" at 3.581, first 15.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 16.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "overflow at term 47" at graph 0, first 17.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "744" at 850.8, first 18.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "748" at 786.7, first 17.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "836" at 882.5, first 18.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "838" at 886.4, first 19.1842 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
1.81578947 11.03 10.58 11.92
2.81578947 11.21 10.58 11.63
3.81578947 19.49 18.65 20.32
4.81578947 34.57 34.2 36.31
5.81578947 265.1 254.2 272.2
7.81578947 754.1 746.4 789.3
8.81578947 1230 1214 1274
9.81578947 782.8 764.5 812.6
10.8157895 7403 7275 7765
11.8157895 806.5 798.6 840.3
12.8157895 801.1 785.7 834.6
13.8157895 793.1 783 829.9
14.8157895 791.1 778 821.7
15.8157895 3.373 3.357 3.581
17.8157895 748.2 731.4 786.7
18.8157895 836.4 817.5 882.5
END

# place, value, low, high
$data1 << END
2.18421053 0.6681 0.6511 0.6863
3.18421053 0.6741 0.6543 0.6904
4.18421053 2.477 2.402 2.589
5.18421053 2.891 2.834 3
6.18421053 231.2 227.9 239.9
8.18421053 742.7 736.4 773
9.18421053 1109 1094 1166
10.1842105 661.7 657.3 679.2
11.1842105 3009 3000 3113
12.1842105 686.4 681 699.1
13.1842105 682.7 677 699.3
14.1842105 681.3 671 716.1
15.1842105 691.6 676.2 724
16.1842105 0.5694 0.5541 0.5941
18.1842105 743.6 730.1 850.8
19.1842105 837.5 820.2 886.4
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "-O0" at screen 0.4438, screen 0.9489, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "-O2" at screen 0.5658, screen 0.9489, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
