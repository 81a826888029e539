\ Which depots to open, and how much each should ship to three towns.
Minimize
 cost: 120 open_north + 90 open_south + 70 open_west
     + 2 north_a + 4 north_b + 5 north_c
     + 5 south_a + 3 south_b + 2 south_c
     + 3 west_a + 6 west_b + 4 west_c
Subject To
 town_a: north_a + south_a + west_a = 20
 town_b: north_b + south_b + west_b = 25
 town_c: north_c + south_c + west_c = 15
 north: north_a + north_b + north_c - 70 open_north <= 0
 south: south_a + south_b + south_c - 45 open_south <= 0
 west: west_a + west_b + west_c - 30 open_west <= 0
Binary
 open_north open_south open_west
End
