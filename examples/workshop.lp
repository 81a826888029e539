\ A week in a furniture workshop: see docs/tutorial.md.
Maximize
 profit: 40 tables + 30 chairs
Subject To
 wood: 2 tables + chairs <= 16
 labour: tables + chairs <= 10
 varnish: tables + 3 chairs <= 24
End
