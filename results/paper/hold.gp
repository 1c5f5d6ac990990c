# Run gnuplot on this file for an SVG; add -e pdf=1 before it for a PDF.
set encoding utf8
if (exists("pdf")) {
    set terminal pdfcairo noenhanced size 7.60in,11.95in font "Helvetica,13" fontscale 0.54
    dot = 1.05
    set output "./hold.pdf"
} else {
    set terminal svg noenhanced size 760,1195 font "Helvetica,13" background "#ffffff"
    dot = 0.85
    set output "./hold.svg"
}
set lmargin at screen 0.1537
set rmargin at screen 0.9684
set tmargin at screen 0.9339
set bmargin at screen 0.0502
set border 3 lc "#555555"
set tics nomirror out scale 0.5 textcolor "#222222"
set grid xtics back lt 1 lw 0.6 lc "#dddddd"
set label "The hold operation" at screen 0.5000,0.9858 center font ",15"
set label "CPU time per operation (ns)" at screen 0.5611,0.0126 center 
set label "" at screen 0.0171,0.4921 center rotate by 90
set logscale x
set xrange [7.36444841099:2605.89771447]
set xtics ("10" 10, "20" 20, "50" 50, "100" 100, "200" 200, "500" 500, "1000" 1000, "2000" 2000)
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
set label "10.8" at 11.23, first 0.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11.3" at 11.45, first -0.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "51.9" at 53.79, first -0.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "106" at 110.2, first 0.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11.7" at 12.35, first 1.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "12.5" at 12.98, first 0.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "58.8" at 63.66, first 0.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "125" at 131.8, first 1.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.8" at 11.51, first 2.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "11.6" at 11.97, first 1.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "67.5" at 69.69, first 1.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "130" at 140.6, first 2.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.1" at 10.36, first 3.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "10.3" at 10.67, first 2.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "67.7" at 70.78, first 2.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "130" at 135.6, first 3.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "27.4" at 28.84, first 4.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "27.9" at 30.28, first 3.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "106" at 109.5, first 3.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "198" at 210.8, first 4.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "27.8" at 28.66, first 5.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "28.8" at 29.69, first 4.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "109" at 112.7, first 4.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "207" at 224.3, first 5.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "13.5" at 14.31, first 6.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "13.7" at 14.18, first 5.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "67" at 68.56, first 5.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "134" at 147.1, first 6.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "133" at 138.5, first 6.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "136" at 139.9, first 7.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "193" at 203.2, first 6.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "262" at 295.4, first 7.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "323" at 331.2, first 7.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "350" at 465.1, first 8.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "618" at 635.4, first 7.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "1033" at 1314, first 8.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "13.5" at 15.33, first 9.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "13.8" at 14.13, first 8.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "67.8" at 68.7, first 8.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "136" at 150.8, first 9.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.4" at 15.99, first 9.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.7" at 16.95, first 10.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "66.2" at 68.36, first 9.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "142" at 168.6, first 10.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "90.6" at 94.8, first 10.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "120" at 170.5, first 11.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "168" at 172.3, first 10.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "601" at 679.4, first 11.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "14.8" at 16.85, first 12.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.1" at 15.32, first 11.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "67.7" at 68.46, first 11.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "144" at 162.2, first 12.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.8" at 23.62, first 13.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.9" at 16.33, first 12.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "71.7" at 76.12, first 12.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "158" at 187.1, first 13.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "14.6" at 16.26, first 14.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "15.1" at 15.62, first 13.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "66.2" at 67.52, first 13.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "144" at 165.4, first 14.3182 offset 0.8,0 front font ",11" textcolor "#444444"
set label "18.1" at 18.84, first 14.6818 offset 0.8,0 front font ",11" textcolor "#444444"
set label "19" at 21.29, first 15.1061 offset 0.8,0 front font ",11" textcolor "#444444"
set label "76.3" at 81.48, first 14.8939 offset 0.8,0 front font ",11" textcolor "#444444"
set label "172" at 190.6, first 15.3182 offset 0.8,0 front font ",11" textcolor "#444444"

# place, value, low, high
$data0 << END
-0.318181818 11.3 10.97 11.45
0.681818182 12.47 11.99 12.98
1.68181818 11.58 11.38 11.97
2.68181818 10.29 10.15 10.67
3.68181818 27.86 27.24 30.28
4.68181818 28.82 28.08 29.69
5.68181818 13.7 13.13 14.18
6.68181818 132.7 128.3 138.5
7.68181818 323.3 316.2 331.2
8.68181818 13.75 13.56 14.13
9.68181818 15.44 15.22 15.99
10.6818182 90.64 89.17 94.8
11.6818182 15.1 14.73 15.32
12.6818182 15.89 15.27 16.33
13.6818182 15.12 14.54 15.62
14.6818182 18.14 17.73 18.84
END

# place, value, low, high
$data1 << END
-0.106060606 51.85 50.9 53.79
0.893939394 58.83 57.75 63.66
1.89393939 67.47 66.16 69.69
2.89393939 67.73 66.16 70.78
3.89393939 105.8 103 109.5
4.89393939 109.1 106.6 112.7
5.89393939 67.03 64.83 68.56
6.89393939 193.1 187.2 203.2
7.89393939 618.3 603.5 635.4
8.89393939 67.84 65.59 68.7
9.89393939 66.2 64.09 68.36
10.8939394 168 164.4 172.3
11.8939394 67.69 65.53 68.46
12.8939394 71.68 70.25 76.12
13.8939394 66.19 63.93 67.52
14.8939394 76.29 75.6 81.48
END

# place, value, low, high
$data2 << END
0.106060606 10.79 10.66 11.23
1.10606061 11.7 11.62 12.35
2.10606061 10.81 10.65 11.51
3.10606061 10.08 9.876 10.36
4.10606061 27.44 27.11 28.84
5.10606061 27.83 26.78 28.66
6.10606061 13.47 12.94 14.31
7.10606061 135.5 132 139.9
8.10606061 350.1 337.8 465.1
9.10606061 13.52 13 15.33
10.1060606 15.74 15.27 16.95
11.1060606 119.5 111.6 170.5
12.1060606 14.75 14.38 16.85
13.1060606 15.75 15.24 23.62
14.1060606 14.6 14.03 16.26
15.1060606 19.01 17.72 21.29
END

# place, value, low, high
$data3 << END
0.318181818 106.1 104.1 110.2
1.31818182 125.4 121.9 131.8
2.31818182 130.5 126.7 140.6
3.31818182 130.5 129 135.6
4.31818182 197.8 188.4 210.8
5.31818182 207.2 202.7 224.3
6.31818182 133.7 129.3 147.1
7.31818182 262.3 256.8 295.4
8.31818182 1033 927.1 1314
9.31818182 135.7 132.4 150.8
10.3181818 142.5 138.2 168.6
11.3181818 601.1 516.9 679.4
12.3181818 143.7 139.2 162.2
13.3181818 157.6 148 187.1
14.3181818 144 133.1 165.4
15.3181818 171.7 166.5 190.6
END

set key Left reverse samplen 2
plot $data0 using 2:1 with points pt 7 ps dot lc "#0072B2" title "calendar, 1,024 events" at screen 0.2622, screen 0.9623, \
     $data0 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#0072B2" notitle, \
     $data1 using 2:1 with points pt 5 ps dot lc "#E69F00" title "heap, 1,024 events" at screen 0.5658, screen 0.9623, \
     $data1 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#E69F00" notitle, \
     $data2 using 2:1 with points pt 9 ps dot lc "#009E73" title "calendar, 32,768 events" at screen 0.2622, screen 0.9464, \
     $data2 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#009E73" notitle, \
     $data3 using 2:1 with points pt 13 ps dot lc "#D55E00" title "heap, 32,768 events" at screen 0.5658, screen 0.9464, \
     $data3 using ($3 < $4 ? $3 : NaN):1:($4 - $3):(0) with vectors heads size screen 0.004,90 fixed lc "#D55E00" notitle
unset output
