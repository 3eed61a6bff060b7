\ The bakery a week earlier, when it still solved.
Minimize
 cost: 90 fired(1) + 90 fired(2) + 90 fired(3) + 90 fired(4)
     + 0.1 stock(1) + 0.1 stock(2) + 0.1 stock(3) + 0.1 stock(4)
Subject To
 orders(1): bake(1) - stock(1) = 300
 orders(2): stock(1) + bake(2) - stock(2) = 290
 orders(3): stock(2) + bake(3) - stock(3) = 410
 orders(4): stock(3) + bake(4) - stock(4) = 330
 oven(1): bake(1) - 400 fired(1) <= 0
 oven(2): bake(2) - 400 fired(2) <= 0
 oven(3): bake(3) - 400 fired(3) <= 0
 oven(4): bake(4) - 400 fired(4) <= 0
 shelves(1): stock(1) <= 60
 shelves(2): stock(2) <= 60
 shelves(3): stock(3) <= 60
 shelves(4): stock(4) <= 60
Binaries
 fired(1) fired(2) fired(3) fired(4)
End
