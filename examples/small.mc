c six towns and two pairs
p multicut 6 5 2
c @name 1 "Oslo"
c @name 2 "Drammen"
c @name 3 "Hamar"
c @name 4 "Skien"
c @name 5 "Bergen"
c @name 6 "Molde"
e 1 2 5
e 1 3 2
e 2 4 4
e 2 5 1
e 3 6 3
d 4 6
d 4 5
