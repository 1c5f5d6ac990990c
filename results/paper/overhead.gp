# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,7.28in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./overhead.pdf"
} else {
    set terminal svg noenhanced size 760,728 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./overhead.svg"
}
set lmargin at screen 0.1537
set rmargin at screen 0.9684
set tmargin at screen 0.9176
set bmargin at screen 0.0824
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "The cost of each time type in a parallel simulation" at screen 0.5000,0.9766 center font ",15"
set label "Wall time per event, as a multiple of double\0047s" at screen 0.5611,0.0206 center 
set label "" at screen 0.0171,0.5000 center rotate by 90
set logscale x
set xrange [0.764616885924:26.7854099192]
set xtics ("1" 1, "2" 2, "5" 5, "10" 10, "20" 20)
set arrow from first 1, graph 0 to first 1, graph 1 nohead front dt 2 lc "#444444"
set yrange [15.5:-0.5]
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
set label "1.02" at 1.21773074, first -0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.04" at 1.42141515, first 0.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.06" at 1.0952094, first 0.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.07" at 1.16007462, first 1.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "0.993" at 1.04071508, first 1.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.05" at 1.13814276, first 2.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1" at 1, first 2.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1" at 1, first 3.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.67" at 1.71704041, first 3.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.68" at 1.90306052, first 4.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.78" at 1.86532035, first 4.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.79" at 1.88386542, first 5.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.08" at 1.10577816, first 5.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.18" at 1.27223378, first 6.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.14" at 4.57244965, first 7.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "4.98" at 5.02277949, first 6.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "14.5" at 14.8930556, first 7.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "16.8" at 17.689353, first 8.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.1" at 1.30914528, first 8.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.21" at 1.23506308, first 9.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.27" at 1.36744104, first 9.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.36" at 1.47578543, first 10.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "8.8" at 9.26579316, first 10.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.2" at 11.2664115, first 11.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.21" at 1.22334612, first 11.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.4" at 1.46709154, first 12.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.34" at 1.5855045, first 12.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.47" at 1.61494101, first 13.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.22" at 1.37862978, first 13.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.3" at 1.49531451, first 14.1842 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.49" at 1.55652621, first 14.8158 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1.67" at 1.94626195, first 15.1842 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
-0.184210526 1.01682272 0.984541979 1.21773074
0.815789474 1.05872958 1.01923511 1.0952094
1.81578947 0.993095701 0.913411774 1.04071508
2.81578947 1 1 1
3.81578947 1.67150787 1.5384966 1.71704041
4.81578947 1.78259445 1.64961222 1.86532035
5.81578947 1.08196321 1.00477797 1.10577816
6.81578947 4.98114971 4.59077601 5.02277949
7.81578947 14.4657153 13.728786 14.8930556
8.81578947 1.10446347 1.07979344 1.30914528
9.81578947 1.27154178 1.22892348 1.36744104
10.8157895 8.79959538 7.90621171 9.26579316
11.8157895 1.21084808 1.1253426 1.22334612
12.8157895 1.34367387 1.22917536 1.5855045
13.8157895 1.21868346 1.15836059 1.37862978
14.8157895 1.48677649 1.35472972 1.55652621
END

# place, value, low, high
$data1 << END
0.184210526 1.03750455 0.949704735 1.42141515
1.18421053 1.07408044 1.01834154 1.16007462
2.18421053 1.04630753 0.960149854 1.13814276
3.18421053 1 1 1
4.18421053 1.67738923 1.50154887 1.90306052
5.18421053 1.78648598 1.59907072 1.88386542
6.18421053 1.17583642 1.11935575 1.27223378
7.18421053 4.13789299 3.96642475 4.57244965
8.18421053 16.8118955 16.0373297 17.689353
9.18421053 1.21209591 1.11007467 1.23506308
10.1842105 1.36137886 1.1989267 1.47578543
11.1842105 10.2300683 9.54408463 11.2664115
12.1842105 1.39796405 1.26407042 1.46709154
13.1842105 1.46891861 1.35172834 1.61494101
14.1842105 1.3021918 1.26395402 1.49531451
15.1842105 1.67325314 1.53453547 1.94626195
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "conservative" at screen 0.3621, screen 0.9382, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "optimistic" at screen 0.5658, screen 0.9382, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle
unset output
