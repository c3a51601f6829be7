c a star with three leaves, every two of them a pair
p multicut 4 3 3
e 1 2 1
e 1 3 1
e 1 4 1
d 2 3
d 2 4
d 3 4
