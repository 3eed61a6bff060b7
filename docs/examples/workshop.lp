\ One week in a furniture workshop. The orders need more hours than there are.
Maximize
 profit: 70 tables + 25 chairs + 40 shelves
Subject To
 hours_carpentry: 4 tables + 1.5 chairs + 2 shelves <= 400
 hours_finishing: 2 tables + chairs + 1.5 shelves <= 240
 timber:          30 tables + 8 chairs + 15 shelves <= 3200
 order_tables:    tables >= 40
 order_shelves:   shelves >= 30
 sets:            chairs - 4 tables >= 0
Bounds
 shelves <= 60
End
