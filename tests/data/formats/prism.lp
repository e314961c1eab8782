\ A triangle times a segment.
Maximize
 profit: 0 x(1) + 2 x(2) + x(3) - x(4) + 7
Subject To
 share: 0.4 x(1) + 0.4 x(2) <= 1
 shift: x(1)
        - x(4) = -1.5
Bounds
 0 <= x(3) <= 2.5
 x(4) free
End
