c ratio 1.5: fractional 1.5, integral flow 1; on 4 vertices and 3 pairs, after 50000 instances (stopped by --tries)
p multicut 4 3 3
e 1 2 1
e 1 3 1
e 1 4 1
d 4 3
d 3 2
d 2 4
