"""Linear relaxations, solved only as far as a good bound needs."""
