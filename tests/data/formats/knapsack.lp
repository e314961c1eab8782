Minimize
 obj: a + b + c + n
Subject To
 weight: 3 a + 4 b + 5 c + 2 n <= 9
Bounds
 n <= 2
Binaries
 a b c
Generals
 n
End
