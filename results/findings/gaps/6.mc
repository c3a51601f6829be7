c ratio 1.5: fractional 1.5, integral flow 1; on 4 vertices and 3 pairs, after 50000 instances (stopped by --tries)
p multicut 4 3 3
e 1 2 1
e 2 3 1
e 2 4 1
d 3 4
d 1 3
d 1 4
