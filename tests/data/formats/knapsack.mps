* The same program as knapsack.lp.
NAME          KNAPSACK
ROWS
 N  obj
 L  weight
COLUMNS
    M1        'MARKER'                 'INTORG'
    a         obj                1.0   weight             3.0
    b         obj                1.0   weight             4.0
    c         weight             5.0
    n         weight             2.0
    M2        'MARKER'                 'INTEND'
RHS
    RHS       weight             9.0
RANGES
    RNG       weight            20.0
BOUNDS
 UP BND       n                  2.0
 BV BND       c
ENDATA
