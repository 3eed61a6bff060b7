\ Four weeks in a dairy, in litres. One delivery of milk was typed in cubic metres.
Minimize
 cost: 0.4 make(1) + 0.4 make(2) + 0.5 make(3) + 0.5 make(4)
   + 0.1 stock(1) + 0.1 stock(2) + 0.1 stock(3) + 0.1 stock(4)
Subject To
 milk(1): make(1) <= 52000
 milk(2): make(2) <= 48000
 milk(3): make(3) <= 51
 milk(4): make(4) <= 49000
 orders(1): make(1) - stock(1) >= 41000
 orders(2): make(2) + stock(1) - stock(2) >= 44000
 orders(3): make(3) + stock(2) - stock(3) >= 47000
 orders(4): make(4) + stock(3) - stock(4) >= 50000
End
